using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs.Tables;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// Finds the variables whose values are in a file, and takes their form from its headings and first rows. They are the
/// columns of a table of cases that a formula names, and the variables that are drawn from measured data.
/// </summary>
/// <param name="casesFile">The table of cases; null for any other design.</param>
internal sealed partial class FileVariables(StudyFiles files, Declaration solver, string? casesFile)
{
    private const int RowsLookedAt = 200;

    /// <summary>A heading such as <c>speed_m_s</c> has lost its slash and its capitals.</summary>
    private static readonly string[] CommonUnits =
    [
        "m/s",
        "m/s2",
        "km/h",
        "kg/m",
        "kg/m2",
        "kg/m3",
        "t/m3",
        "N",
        "kN",
        "kN/m2",
        "kN/m3",
        "N/mm2",
        "Pa",
        "kPa",
        "MPa",
        "GPa",
        "J",
        "kJ",
        "Hz",
        "%",
    ];

    private readonly Dictionary<string, VariableForm> forms = [];
    private readonly Dictionary<string, BadInputException> faults = [];

    /// <summary>Reads the table's headings, if the study has names that only a column can give a value to.</summary>
    /// <returns>An entry for each such name that is a column, and is not among the declared variables.</returns>
    public List<YamlEntry> FindColumns(MapReader top, IReadOnlyList<YamlEntry> declared, SolverSection? section)
    {
        if (casesFile is null)
        {
            return [];
        }

        var outputs = (top.Node(ModelReader.OutputsKey) as YamlMap)?.Entries ?? [];
        var parameters = (top.Node("parameters") as YamlMap)?.Entries ?? [];
        var inFormulas = NamesIn([
            .. declared.Concat(parameters).Select(entry => entry.Value).Where(VariableReader.IsFormula),
            .. outputs.Select(entry => entry.Value),
            .. section?.Formulas.Select(formula => formula.Formula) ?? [],
        ]);

        // A condition can compare a label with a word as it is, so only one that needs a number makes a variable.
        var conditions = new[] { top.Node("failure"), top.Node("where") }.OfType<YamlScalar>();
        var inConditions = NamesIn(conditions.Where(condition => !OneEquality().IsMatch(condition.Text)));
        var taken = solver
            .Fields.SelectMany(field => new[] { field.Name, field.Column })
            .Concat(declared.Concat(outputs).Select(entry => entry.Key))
            .Select(Typography.Key)
            .ToHashSet();
        var open = inFormulas
            .Concat(inConditions)
            .DistinctBy(Typography.Key)
            .Where(name => !taken.Contains(Typography.Key(name)))
            .ToList();
        var unitless = declared.Where(entry => entry.Value is YamlScalar { IsEmpty: true }).Select(entry => entry.Key);
        LookUp([.. open, .. unitless], [.. declared.Select(entry => entry.Key)]);

        bool IsVariable(string name) =>
            faults.ContainsKey(name)
            || (forms.TryGetValue(name, out var form) && (inFormulas.Contains(name) || form.Kind != FieldKind.Text));
        var line = top.LineOf("design");
        return
        [
            .. open.Where(IsVariable)
                .Select(name => new YamlEntry(name, line, new YamlScalar(line, "", IsEmpty: true))),
        ];
    }

    /// <summary>Null for a variable whose own entry shows its form.</summary>
    public VariableForm? FormOf(YamlEntry variable)
    {
        if (faults.TryGetValue(variable.Key, out var fault))
        {
            throw fault;
        }

        if (variable.Value is not YamlMap map || TextOf(map, "file") is not { } file || TextOf(map, "unit") is not null)
        {
            return forms.GetValueOrDefault(variable.Key);
        }

        var column = TextOf(map, "column") ?? variable.Key;
        bool IsWanted(Heading heading) =>
            Names(heading, column) || Typography.Key(heading.Text) == Typography.Key(column);
        var table = Table.Read(files.Get(file), IsWanted);
        return table.Headings.FirstOrDefault(IsWanted) is { } found
            ? FormOf(table, found, StemOf(found, column))
            : null;
    }

    private static string? TextOf(YamlMap map, string key) =>
        (map.Entries.FirstOrDefault(entry => Typography.Key(entry.Key) == key)?.Value as YamlScalar)?.Text.Trim();

    private static List<string> NamesIn(IEnumerable<YamlNode> formulas)
    {
        // A formula's own problems are reported when it is read in earnest.
        var ignored = new ProblemList(null);
        var texts = formulas.Select(node => node is YamlMap map ? TextOf(map, "formula") : (node as YamlScalar)?.Text);
        var names = texts
            .OfType<string>()
            .SelectMany(text => ignored.Read(null, null, () => Formula.NamesIn(text)) ?? []);
        return [.. names.Select(name => name.Split('.')[0]).Where(Formula.IsName)];
    }

    private static bool Names(Heading heading, string name) => heading.Names(name, Unit.None);

    /// <summary>The name within a heading, where the study gives the heading whole, as in <c>size_cm</c>.</summary>
    private static string StemOf(Heading heading, string written)
    {
        var name = heading.Name;
        for (var end = name.IndexOf('_'); end > 0 && name == Typography.Key(written); end = name.IndexOf('_', end + 1))
        {
            if (Names(heading, name[..end]))
            {
                return name[..end];
            }
        }

        return Names(heading, written) ? written : name;
    }

    private static VariableForm FormOf(Table table, Heading heading, string name)
    {
        var cells = table.Rows.Take(RowsLookedAt).Select(row => row[heading.Index].Trim().ToString());
        var unit = heading.Symbols is [var symbol, ..] ? symbol : UnitInEnding(heading, name);

        // A word among numbers is a slip that the table's reader reports, with its row.
        var form = VariableForm.Of([.. cells.Where(cell => cell.Length > 0)], unit);
        return form.Kind == FieldKind.Choice ? VariableForm.AnyText : form;
    }

    private static string? UnitInEnding(Heading heading, string name)
    {
        var ending = heading.Name[Typography.Key(name).Length..].TrimStart('_');
        var common = Array.Find(CommonUnits, symbol => Unit.Of(symbol).Suffix == ending);
        if (common is not null || !ending.Contains('_', StringComparison.Ordinal))
        {
            return ending.Length == 0 ? null : common ?? ending;
        }

        throw new BadInputException(
            $"The unit of the column {heading.Text} can be read in more than one way. Put it in brackets, as in "
                + $"{name} (kN/m), or give it under variables, as in {name}: {{unit: kN/m}}."
        );
    }

    private void LookUp(List<string> names, List<string> declared)
    {
        if (names.Count == 0)
        {
            return;
        }

        var inputs = solver.Inputs.ToList();
        bool IsKnown(Heading heading) =>
            TableHeader.InputOf(heading, inputs) is not null
            || names.Concat(declared).Any(name => Names(heading, name));

        // The design reads the table again, and reports what is wrong with the table itself.
        var table = new ProblemList(null).Read(null, null, () => Table.Read(files.Get(casesFile!), IsKnown));
        foreach (var name in names)
        {
            try
            {
                if (table?.Headings.FirstOrDefault(heading => Names(heading, name)) is { } heading)
                {
                    forms[name] = FormOf(table, heading, name);
                }
            }
            catch (BadInputException fault)
            {
                faults[name] = fault;
            }
        }
    }

    [GeneratedRegex("^[^<>=!＜＞＝！≤≥≦≧≠]+(?:[=＝]{1,2}|[!！][=＝]|<>|≠)[^<>=!＜＞＝！≤≥≦≧≠]+$")]
    private static partial Regex OneEquality();
}
