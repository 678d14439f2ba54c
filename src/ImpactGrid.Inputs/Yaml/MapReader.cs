using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Yaml;

/// <summary>
/// Reads a map whose keys are known, in any letter case. Unknown keys and bad values go to the problems, with their
/// line and key, and read as null.
/// </summary>
public sealed class MapReader
{
    private const int MaxUnknownKeys = 50;

    private readonly OrderedDictionary<string, YamlEntry> entries = [];

    /// <param name="path">The keys that lead here, such as <c>design</c>; empty at the top.</param>
    public MapReader(YamlNode node, string path, ProblemList problems, params IReadOnlyList<string> keys)
    {
        (Path, Problems, Line) = (path, problems, node.Line);
        foreach (var entry in problems.Read(node.Line, path.Length == 0 ? null : path, node.AsMap)?.Entries ?? [])
        {
            var index = Typography.IndexOfWord(keys, entry.Key);
            if (index < 0 && UnknownKeys.Count == MaxUnknownKeys)
            {
                problems.Add("The keys from here on are not checked. Mend those above first.", entry.Line, path);
                break;
            }

            if (index < 0)
            {
                UnknownKeys.Add(entry.Key);
                var cure =
                    Numeral.StartsWithNumber(entry.Key)
                        ? "A comma ends a value here, so write numbers with a decimal point and no thousands separator."
                    : entry.Key.Contains(':', StringComparison.Ordinal) ? "Put a space after the colon."
                    : Suggestion.For(entry.Key, keys);
                problems.Add($"Unknown key. {cure}", entry.Line, PathOf(entry.Key));
            }
            else if (!entries.TryAdd(keys[index], entry with { Key = keys[index] }))
            {
                problems.Add(
                    $"The key is repeated; it is also on line {entries[keys[index]].Line}. Keep one.",
                    entry.Line,
                    PathOf(entry.Key)
                );
            }
        }
    }

    public string Path { get; }

    public int Line { get; }

    public ProblemList Problems { get; }

    public List<string> UnknownKeys { get; } = [];

    /// <summary>The known keys that are there, in the file's order and in their proper spelling.</summary>
    public IEnumerable<YamlEntry> Entries => entries.Values;

    public bool Has(string key) => entries.ContainsKey(key);

    public YamlNode? Node(string key) => entries.GetValueOrDefault(key)?.Value;

    /// <summary>The key's line, or the map's where it is absent.</summary>
    public int LineOf(string key) => entries.GetValueOrDefault(key)?.Line ?? Line;

    public string PathOf(string key) => Path.Length == 0 ? key : $"{Path}.{key}";

    public void Refuse(string key, string message) => Problems.Add(message, LineOf(key), PathOf(key));

    /// <summary>Whether the key is there. If not, that is a problem, unless a misspelling of it already is.</summary>
    public bool Require(string key, string cure)
    {
        if (!Has(key) && !UnknownKeys.Exists(unknown => Suggestion.Likely(unknown, [key]) is not null))
        {
            Refuse(key, $"The key is missing. {cure}");
        }

        return Has(key);
    }

    /// <param name="read">May throw a <see cref="BadInputException"/> that names no place.</param>
    public T? Read<T>(string key, Func<YamlNode, T> read) =>
        Node(key) is { } node ? Problems.Read(LineOf(key), PathOf(key), () => read(node)) : default;

    public string? Text(string key) => Read(key, node => node.AsText().Trim());

    /// <summary>A list, or a single value as a list of one. Items that cannot be read are left out.</summary>
    public List<T> List<T>(string key, Func<YamlNode, T> read)
    {
        var items = new List<T>();
        foreach (var item in Node(key)?.AsList() ?? [])
        {
            Problems.Try(item.Line, PathOf(key), () => items.Add(read(item)));
        }

        return items;
    }

    public double? Number(string key, Unit unit, Conversion? implied = null) =>
        Read<double?>(key, node => Quantity.Parse(node.AsText(), unit, implied));

    public long? WholeNumber(string key, long min, long max = long.MaxValue) =>
        Read<long?>(key, node => Quantity.ParseWhole(node.AsText(), min, max));

    /// <summary>One of these words, in its proper spelling.</summary>
    public string? Word(string key, params IReadOnlyList<string> words) =>
        Read(key, node =>
            Typography.IndexOfWord(words, node.AsText()) is >= 0 and var index
                ? words[index]
                : throw new BadInputException(
                    $"{Suggestion.Quote(node.AsText())} is not known. {Suggestion.For(node.AsText(), words)}"
                )
        );

    public bool? Flag(string key) =>
        Word(key, "true", "false", "yes", "no", "on", "off") is { } word ? word is "true" or "yes" or "on" : null;
}
