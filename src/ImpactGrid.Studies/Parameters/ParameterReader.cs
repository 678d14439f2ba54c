using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Parameters;

/// <summary>Reads the values under <c>parameters</c> or <c>variables</c>.</summary>
internal sealed class ParameterReader(
    Declaration declaration,
    StudyFiles files,
    ProblemList problems,
    List<string> notices
)
{
    private const int MostProblemsInList = 10;

    public static readonly string[] ListKeys = ["values", "unit", "nominal", WeightsReader.Key];

    /// <param name="inputs">Those that the map can name.</param>
    public void Read(YamlNode node, string key, IReadOnlyList<Field> inputs, ParameterSet set)
    {
        var names = inputs.Select(input => input.Name).ToList();
        var map = new MapReader(node, key, problems, names);
        foreach (var entry in map.Entries)
        {
            var slot = new InputSlot(declaration, inputs.First(input => input.Name == entry.Key));
            var before = problems.Count;
            var parameter = map.Read(entry.Key, value => ReadOne(slot, value, entry.Line, set));
            set.Lines[slot.Field] = entry.Line;
            if (problems.Count > before)
            {
                set.Unread.Add(slot.Field);
            }
            else if (parameter is not null)
            {
                set.Varied.Add(parameter with { Sets = slot.Sets });
            }
        }

        // A misspelled input has been reported once and should not be reported as missing too.
        set.Unread.AddRange(
            map.UnknownKeys.Select(unknown => Suggestion.Likely(unknown, names))
                .OfType<string>()
                .Select(name => declaration.Find(name)!)
        );
    }

    // Text can start with an equals sign too. It is taken for a formula only if there are variables for it to name.
    private static bool IsFormula(Field input, YamlNode node, ParameterSet set) =>
        SolverSection.IsFormula(node)
        && input.Kind != FieldKind.File
        && (input.Kind != FieldKind.Text || set.Variables.Count > 0);

    private Parameter? ReadOne(InputSlot slot, YamlNode node, int line, ParameterSet set)
    {
        var path = set.KeyOf(slot.Field);
        if (IsFormula(slot.Field, node, set))
        {
            set.Formulas.Add((slot.Field, node.AsText(), new StudyPlace(problems, line, path)));
            return null;
        }

        if (node is YamlScalar)
        {
            slot.Apply(ValueOf(slot, node, null), set.Fixed);
            return null;
        }

        var map = node as YamlMap ?? new YamlMap(line, [new YamlEntry("values", line, node)]);
        var isNumber = slot.Field.Kind is FieldKind.Number or FieldKind.Integer;
        if (isNumber && map.Entries.SelectMany(entry => entry.Value.AsList()).Any(SolverSection.IsFormula))
        {
            throw new BadInputException(
                "A formula must be the whole value, and cannot stand in a list, a range or a distribution. "
                    + "Vary a name under variables, and write one formula with it here."
            );
        }

        // A misspelled key still picks its form, so that the problem is reported against that form's keys.
        bool Has(params string[] keys) =>
            map.Entries.Any(entry => Suggestion.Nearest(Typography.Key(entry.Key), keys) is not null);
        if (Has("values") || (Has(WeightsReader.Key) && !Has("distribution")))
        {
            return ReadList(
                slot,
                line,
                new MapReader(map, path, problems, ListKeys),
                node is YamlList ? path : $"{path}.values"
            );
        }

        if (slot.Field.Kind == FieldKind.Pipe)
        {
            var options = new MapReader(map, path, problems, CatalogReader.Keys);
            return CatalogReader.Read(options, files, notices) is { } sizes
                ? WithNominal(new ValueList(slot, line, sizes), options, unit: null)
                : null;
        }

        if (!isNumber)
        {
            throw new BadInputException(
                $"{slot.Field.Name} is not a number, so it has no range. Give one value, or a list in [ ]."
            );
        }

        return Has("distribution", "mean", "mode") || (Has("min", "max") && !Has("from", "to"))
            ? DistributionReader.Read(
                slot,
                line,
                new MapReader(map, path, problems, DistributionReader.Keys),
                files,
                notices
            )
            : RangeReader.Read(slot, line, new MapReader(map, path, problems, RangeReader.Keys), notices);
    }

    private InputValue ValueOf(InputSlot slot, YamlNode node, Conversion? unit)
    {
        var value = slot.RequireWithinBounds(slot.Parse(node.AsText(), unit));
        if (slot.Field.Kind == FieldKind.File)
        {
            files.Parse(slot.Field, value.Text!);
        }

        return value;
    }

    private Parameter? ReadList(InputSlot slot, int line, MapReader map, string key)
    {
        var unit = map.Read("unit", node =>
            Conversion.From(node.AsText(), slot.Field.Kind == FieldKind.Pipe ? Unit.Millimeter : slot.Field.Unit)
        );
        if (!map.Require("values", "List them in [ ].") || (map.Has("unit") && unit is null))
        {
            return null;
        }

        var items = map.Node("values")!.AsList();
        if (items.Count == 0)
        {
            throw new BadInputException("The list is empty. Give at least one value.");
        }

        var (before, values) = (problems.Count, new InputValue[items.Count]);
        for (var index = 0; index < items.Count && problems.Count < before + MostProblemsInList; index++)
        {
            var item = items[index];
            values[index] = problems.Read(item.Line, key, () => ValueOf(slot, item, unit));
        }

        return problems.Count == before
            ? WeightsReader.Weigh(WithNominal(new ValueList(slot, line, values), map, unit), map)
            : null;
    }

    private static ValueList WithNominal(ValueList list, MapReader map, Conversion? unit) =>
        list with
        {
            Nominal = map.Read<double?>("nominal", node =>
                Array.IndexOf(list.Values, list.Slot.Parse(node.AsText(), unit)) is >= 0 and var level
                    ? level
                    : throw new BadInputException(
                        $"{Suggestion.Quote(node.AsText())} is not among the values. Choose one of them."
                    )
            ),
        };
}
