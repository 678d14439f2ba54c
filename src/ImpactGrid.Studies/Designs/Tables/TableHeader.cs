using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>Sorts a case table's columns into inputs, labels and the results of an export.</summary>
internal sealed class TableHeader
{
    private static readonly string[] RowColumns = ["case_index", "status", "message", "warnings"];

    private readonly Declaration declaration;
    private readonly List<Field> inputs;

    public TableHeader(Table table, Declaration declaration, ProblemList problems)
    {
        this.declaration = declaration;
        inputs = [.. declaration.Inputs];
        IsExport = RowColumns[..2].All(name => table.Headings.Any(heading => heading.Name == name));
        foreach (var heading in table.Headings)
        {
            problems.Try(table.HeaderLine, heading.Text, () => Add(heading));
        }

        RefuseUnknownUnits(table, problems);
        Heading? ColumnOf(string name) => Inputs.Find(column => column.Field.Name == name).Heading;
        if (ColumnOf("diameter") is { } diameter && ColumnOf("thickness") is { } thickness && !IsExport)
        {
            problems.Try(null, null, () => CatalogColumns.RequireOutside(table, diameter, thickness, isCatalog: false));
        }

        if (Inputs.Count == 0 && problems.Count == 0)
        {
            var cure =
                inputs.Count == 0
                    ? "Head them with the names that the study's formulas use."
                    : $"Head them like {string.Join(", ", inputs.Take(4).Select(input => input.Column))}.";
            problems.Add($"No column names an input. {cure}", table.HeaderLine);
        }
    }

    public bool IsExport { get; }

    public List<(Heading Heading, Field Field)> Inputs { get; } = [];

    public List<(Heading Heading, string Name)> Labels { get; } = [];

    public static Field? InputOf(Heading heading, List<Field> inputs) =>
        inputs.Find(input => input.Column == heading.Text)
        ?? inputs
            .OrderByDescending(input => input.Name.Length)
            .FirstOrDefault(input =>
                input.Kind is FieldKind.Number or FieldKind.Integer or FieldKind.Pipe
                    ? heading.Names(input.Name, input.Unit)
                    : heading.Name == Typography.Key(input.Name)
            );

    /// <summary>The input whose name the heading misses by a slip, with or without a unit at its end.</summary>
    public static Field? NearMiss(Heading heading, List<Field> inputs)
    {
        var name = heading.Name;
        var stems = Enumerable
            .Range(0, Math.Min(name.Length, 60))
            .Where(cut => name[cut] == '_' && UnitParser.ReadingsOf(name[(cut + 1)..]).Any())
            .Select(cut => name[..cut])
            .Prepend(name);
        var near = stems
            .Select(stem => Suggestion.Nearest(stem, inputs.SelectMany(input => new[] { input.Name, input.Column })))
            .FirstOrDefault(word => word is not null);
        return inputs.Find(input => input.Name == near || input.Column == near);
    }

    /// <summary>
    /// The input whose name has the most words in common with the heading, as impactor_mass has with boulder_mass.
    /// </summary>
    public static Field? Resembled(Heading heading, List<Field> inputs)
    {
        static bool Alike(string one, string other) =>
            one.AsSpan().CommonPrefixLength(other) is >= 3 and var same && same == Math.Min(one.Length, other.Length);
        int Shared(Field input) =>
            input.Name.Split('_').Count(word => heading.Name.Split('_').Any(other => Alike(word, other)));
        return inputs.Where(input => Shared(input) > 0).MaxBy(Shared);
    }

    /// <summary>
    /// Takes off the apostrophe that an export puts before text that a spreadsheet would run as a formula.
    /// </summary>
    public ReadOnlySpan<char> Unguard(ReadOnlySpan<char> text) =>
        IsExport && text is ['\'', '=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? text[1..] : text;

    private static char Printable(char letter) => char.IsControl(letter) ? ' ' : letter;

    /// <summary>Otherwise velocity_knots would be a label, and velocity would take its default in silence.</summary>
    private void RefuseUnknownUnits(Table table, ProblemList problems)
    {
        var defaulted = inputs
            .Where(input => input is { Default: not null, Unit.Symbol.Length: > 0 })
            .Except(Inputs.Select(column => column.Field));
        foreach (var input in defaulted)
        {
            foreach (var (heading, _) in Labels)
            {
                if (heading.SuffixAfter(input.Name) is { Length: > 0 } ending)
                {
                    problems.Add(
                        $"{Suggestion.Quote(ending)} is not a known unit. "
                            + $"Head the column {input.Column}, or give a label a name less like an input's.",
                        table.HeaderLine,
                        heading.Text
                    );
                }
            }
        }
    }

    private void Add(Heading heading)
    {
        var isResult = declaration.Outputs.Any(output => !output.IsInput && output.Column == heading.Name);
        if (isResult || InputOf(heading, inputs) is not { } input)
        {
            AddLabel(heading);
            return;
        }

        if (Inputs.Find(other => other.Field == input).Heading is { } earlier)
        {
            throw new BadInputException($"The column {earlier.Text} already gives {input.Name}. Keep one of the two.");
        }

        Inputs.Add((heading, input));
    }

    private void AddLabel(Heading heading)
    {
        var name =
            heading.Text.Length == 0
                ? $"column_{heading.Index + 1}"
                : string.Concat(Unguard(heading.Text).ToString().Select(Printable));
        bool Clashes(string other) => other.Equals(name, StringComparison.OrdinalIgnoreCase);
        var isColumnOfRun = RowColumns.Any(Clashes) || declaration.Fields.Any(field => Clashes(field.Column));
        if (IsExport && isColumnOfRun)
        {
            return;
        }

        if (!IsExport && (isColumnOfRun || declaration.Fields.Any(field => Clashes(field.Name))))
        {
            throw new BadInputException(
                "The results have a column of this name, so it cannot be a label. "
                    + $"Rename it, for example to given_{heading.Name}."
            );
        }

        if (NearMiss(heading, inputs) is { } meant)
        {
            throw new BadInputException(
                $"This is not an input. Did you mean {meant.Column}? "
                    + "To keep it as a label, give it a name less like an input's."
            );
        }

        if (Labels.Exists(label => Clashes(label.Name)))
        {
            throw new BadInputException("Two columns have this name. Rename one.");
        }

        Labels.Add((heading, name));
    }
}
