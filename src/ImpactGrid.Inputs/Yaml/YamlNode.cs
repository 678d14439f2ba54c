using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Yaml;

/// <summary>A part of a YAML file, with its line. Values stay text: their reader knows what they should be.</summary>
public abstract record YamlNode(int Line)
{
    /// <summary>The items of a list; anything else is a list of one.</summary>
    public IReadOnlyList<YamlNode> AsList() => this is YamlList list ? list.Items : [this];

    public string AsText() =>
        this is YamlScalar { IsEmpty: false } scalar
            ? scalar.Text
            : throw new BadInputException(
                this is YamlScalar
                    ? "The value is missing. Write one, or remove the key."
                    : "Write a single value here, not a list or a map.",
                line: Line
            );

    public YamlMap AsMap() =>
        this as YamlMap
        ?? (
            this is YamlScalar { IsEmpty: true }
                ? new YamlMap(Line, [])
                : throw new BadInputException(
                    "Write keys with values here, as in key: value, with a space after each colon.",
                    line: Line
                )
        );
}

/// <param name="IsEmpty">Nothing was written, or <c>null</c> or <c>~</c> without quotes.</param>
public sealed record YamlScalar(int Line, string Text, bool IsEmpty = false) : YamlNode(Line);

public sealed record YamlList(int Line, IReadOnlyList<YamlNode> Items) : YamlNode(Line);

/// <param name="Entries">In the file's order, with no key twice.</param>
public sealed record YamlMap(int Line, IReadOnlyList<YamlEntry> Entries) : YamlNode(Line);

/// <param name="Line">The key's line.</param>
public sealed record YamlEntry(string Key, int Line, YamlNode Value);
