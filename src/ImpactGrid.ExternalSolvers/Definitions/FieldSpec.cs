using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>Makes a field of what a solvers file says about one input or output.</summary>
internal static class FieldSpec
{
    /// <summary>Past this a double no longer holds every whole number.</summary>
    public const double LargestInteger = 1L << 53;

    private static readonly string[] Kinds = ["number", "integer", "text"];

    /// <param name="isOutputToo">Then a study may leave it to the program.</param>
    public static Field Input(string name, MapReader spec, bool isOutputToo)
    {
        var isChoice = spec.Has("choices") && (spec.Text("unit") is null or "text");
        var (kind, unit) = isChoice ? (FieldKind.Choice, Unit.None) : KindOf(spec);
        var plain = new Field(name, kind, unit, "")
        {
            Choices = ChoicesOf(spec, kind),
            Bounds = BoundsOf(spec, kind, unit),
        };
        var slot = new InputSlot(new Declaration(), plain);
        var usual = ValueOf("default");
        var example = ValueOf("example");
        return new Field(name, kind, unit, DescriptionOf(spec))
        {
            Choices = plain.Choices,
            Bounds = plain.Bounds,
            Optional = isOutputToo,
            Default = plain.HoldsText ? null : usual?.Number,
            DefaultText = usual?.Text,
            Example = example is { } value ? AsYaml(value, plain) : null,
        };

        InputValue? ValueOf(string key) =>
            spec.Read<InputValue?>(key, node =>
                slot.RequireWithinBounds(slot.Parse(OneLine(node), Conversion.Identity))
            );
    }

    public static Field Output(string name, MapReader spec)
    {
        var (kind, unit) = KindOf(spec);
        return new Field(name, kind, unit, DescriptionOf(spec)) { Optional = spec.Flag("optional") ?? false };
    }

    private static string AsYaml(InputValue value, Field field) =>
        field.Kind is FieldKind.Text or FieldKind.Choice
            ? $"\"{JsonEncodedText.Encode(value.Text ?? field.Choices[(int)value.Number])}\""
            : Quantity.Format(value.Number, field.Unit);

    private static string DescriptionOf(MapReader spec) => spec.Text("description")?.ReplaceLineEndings(" ") ?? "";

    private static string OneLine(YamlNode node) =>
        node.AsText().Any(char.IsControl)
            ? throw new BadInputException("The text has a line break or a tab. Write it on one line.")
            : node.AsText();

    private static (FieldKind Kind, Unit Unit) KindOf(MapReader spec)
    {
        const string Cure = "Write a unit such as mm, or number, integer or text.";
        var word = spec.Node("unit") switch
        {
            null => "number",
            YamlScalar { IsEmpty: false } scalar => Typography.Fold(scalar.Text),
            _ => throw new BadInputException($"The unit is missing. {Cure}"),
        };

        switch (word.ToLowerInvariant())
        {
            case "number":
                return (FieldKind.Number, Unit.None);
            case "integer":
                return (FieldKind.Integer, Unit.None);
            case "text":
                return (FieldKind.Text, Unit.None);
        }

        // A unit that we do not know, such as K, is allowed; so a slip must not pass for one.
        if (FindKindMeant(word) is { } meant)
        {
            throw new BadInputException($"{Suggestion.Quote(word)} is not a unit. Did you mean {meant}?");
        }

        if (UnitParser.Parse(word) is null && !CouldBeUnit(word))
        {
            throw new BadInputException($"{Suggestion.Quote(word)} is not a unit. {Cure} A value goes under default.");
        }

        return (FieldKind.Number, word == "" ? Unit.None : Unit.Of(word));
    }

    private static string? FindKindMeant(string word) =>
        word.ToLowerInvariant() switch
        {
            "float" or "double" or "real" or "none" or "ratio" or "-" or "1" => "number",
            "int" or "bool" or "boolean" => "integer",
            "string" or "str" => "text",
            _ => UnitParser.Parse(word) is null ? Suggestion.Nearest(word, Kinds) : null,
        };

    private static bool CouldBeUnit(string word) =>
        word.Length <= 40 && !Numeral.StartsWithNumber(word) && !word.Any(char.IsControl) && Typography.Key(word) != "";

    private static List<string> ChoicesOf(MapReader spec, FieldKind kind)
    {
        var choices = spec.List("choices", OneLine);
        var areValid = kind == FieldKind.Choice && choices.Count > 0 && choices.Distinct().Count() == choices.Count;
        if (spec.Has("choices") && !areValid)
        {
            throw new BadInputException("Choices are different words with no unit, as in choices: [fixed, pinned].");
        }

        return choices;
    }

    private static Bounds BoundsOf(MapReader spec, FieldKind kind, Unit unit)
    {
        if (kind is FieldKind.Text or FieldKind.Choice && (spec.Has("min") || spec.Has("max")))
        {
            throw new BadInputException("Only numbers have a min and a max. Remove them.");
        }

        var bounds = new Bounds(Limit("min") ?? double.MinValue, Limit("max") ?? double.MaxValue);
        return bounds.Min <= bounds.Max
            ? bounds
            : throw new BadInputException("min is above max. Swap them, or check their units.");

        double? Limit(string key) =>
            kind == FieldKind.Integer
                ? spec.WholeNumber(key, -(long)LargestInteger, (long)LargestInteger)
                : spec.Number(key, unit, Conversion.Identity);
    }
}
