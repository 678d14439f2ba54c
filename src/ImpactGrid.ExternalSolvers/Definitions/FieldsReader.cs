using System.Text.RegularExpressions;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Definitions;

/// <summary>Reads a solver's inputs and outputs, and sees that each gets a column of its own.</summary>
internal sealed partial class FieldsReader
{
    /// <summary>Well within SQLite's limit on columns.</summary>
    private const int MostFields = 900;

    private readonly MapReader solver;

    /// <summary>Names and columns, which a study may use alike, with what has them.</summary>
    private readonly Dictionary<string, string> taken = new(StringComparer.OrdinalIgnoreCase)
    {
        ["case_index"] = "every run",
        ["status"] = "every run",
        ["message"] = "every run",
        ["warnings"] = "every run",
    };

    public FieldsReader(MapReader solver)
    {
        this.solver = solver;
        var inputs = Entries("inputs", "{span: mm, ratio: number, material: text}");
        var outputs = Entries("outputs", "{deflection: mm}");
        foreach (var entry in inputs)
        {
            var spec = SpecOf("inputs", entry, "unit", "choices", "default", "min", "max", "example", "description");
            var isOutputToo = outputs.Any(output => output.Key == entry.Key);
            if (Claim(entry, spec, () => FieldSpec.Input(entry.Key, spec, isOutputToo)) is { } input)
            {
                Inputs.Add(input);
            }
            else
            {
                Unreadable.Add(entry.Key);
            }
        }

        foreach (var entry in outputs.Where(entry => !Unreadable.Contains(entry.Key)))
        {
            var spec = SpecOf("outputs", entry, "unit", "file", "pattern", "match", "optional", "description");
            var pattern = OutputPattern.Read(spec);
            var field = Inputs.Find(input => input.Name == entry.Key) is { } twin
                ? solver.Problems.Read(entry.Line, spec.Path, () => Merge(twin, FieldSpec.Output(entry.Key, spec)))
                : Claim(entry, spec, () => FieldSpec.Output(entry.Key, spec));
            if (field is { HoldsText: true } && pattern is { TakesPeak: true })
            {
                spec.Refuse("match", "Text has no peak. Write match: first or match: last.");
            }

            if (field is not null)
            {
                Outputs.Add(new OutputSource(field, pattern, entry.Line));
            }
        }
    }

    public List<Field> Inputs { get; } = [];

    public List<OutputSource> Outputs { get; } = [];

    /// <summary>Inputs whose problems are noted already.</summary>
    public HashSet<string> Unreadable { get; } = [];

    private static Field Merge(Field input, Field output) =>
        input.Kind == output.Kind && input.Unit.Symbol == output.Unit.Symbol
            ? input
            : throw new BadInputException(
                "An input and an output of one name share a column. Give them the same unit, or rename one."
            );

    private IReadOnlyList<YamlEntry> Entries(string key, string example)
    {
        var cure = $"Write names with their units, as in {key}: {example}.";
        var entries = solver.Require(key, cure) ? solver.Read(key, node => node.AsMap())?.Entries : null;
        if (entries is { Count: 0 or > MostFields })
        {
            solver.Refuse(key, $"A solver has from 1 to {MostFields} {key}. {cure}");
            return [];
        }

        return entries ?? [];
    }

    /// <summary>A single word is short for the unit, and a list for the choices.</summary>
    private MapReader SpecOf(string section, YamlEntry entry, params string[] keys)
    {
        var impliedKey = entry.Value is YamlList && keys.Contains("choices") ? "choices" : "unit";
        var spec = entry.Value as YamlMap ?? new YamlMap(entry.Line, [entry with { Key = impliedKey }]);
        return new MapReader(spec, $"{solver.PathOf(section)}.{entry.Key}", solver.Problems, keys);
    }

    private Field? Claim(YamlEntry entry, MapReader spec, Func<Field> read) =>
        solver.Problems.Read(entry.Line, spec.Path, () =>
        {
            if (entry.Key.Length > 60 || !FieldName().IsMatch(entry.Key))
            {
                throw new BadInputException(
                    "A name is up to 60 ASCII letters and digits, with single underscores between words, as "
                        + "in yield_stress."
                );
            }

            var field = read();
            if (new[] { field.Column, field.Name }.FirstOrDefault(taken.ContainsKey) is { } word)
            {
                throw new BadInputException(
                    $"{word} is already a name or a column of {taken[word]}, in any letter case. Rename this one."
                );
            }

            taken[field.Name] = taken[field.Column] = $"{field.Name} on line {entry.Line}";
            return field;
        });

    [GeneratedRegex(@"^[A-Za-z](?:_?[A-Za-z0-9])*\z")]
    private static partial Regex FieldName();
}
