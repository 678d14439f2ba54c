using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>Checks every row of a table of cases and keeps its values.</summary>
internal sealed class CaseTableReader(DesignRequest request, Table table)
{
    private const int MaxProblems = 50;
    private const int MaxRepeats = 1000;
    private const int MaxLabelsListed = 40;

    private readonly ProblemList problems = new(table.FileName);
    private readonly Dictionary<string, RowPattern> patterns = [];
    private readonly HashSet<string> reported = [];
    private InputColumn[] inputs = [];
    private LabelColumn[] labels = [];
    private int rows;
    private int repeats;

    public TableDesign Read()
    {
        var declaration = request.Solver.Declaration;
        var header = new TableHeader(table, declaration, problems);
        InputColumn ColumnOf(Heading heading, Field input) =>
            new(table, heading, new InputSlot(declaration, input), name =>
                request.Files.Parse(input, name, table.FileName)
            );

        var opened = header.Inputs.Select(input =>
            problems.Read(table.HeaderLine, input.Heading.Text, () => ColumnOf(input.Heading, input.Field))
        );
        inputs = [.. opened.OfType<InputColumn>()];
        labels = [.. header.Labels.Select(label => new LabelColumn(label.Heading.Index, label.Name))];
        problems.Try(null, null, () => ReadRows(header, checkPatterns: problems.Count == 0));
        var inEveryRow = inputs.Where(input => input.IsFull).Select(input => input.Field).ToList();
        var emptyLabels = labels.Where(label => label.IsEmpty).Select(label => label.Index);
        problems.Add(new StrayInputs(request, table, inEveryRow).Find(emptyLabels), null, null);
        inputs = [.. inputs.Where(input => !input.IsEmpty)];
        labels =
        [
            .. labels.Where(label =>
                !label.IsEmpty || (!header.IsExport && table.Headings[label.Index].Text.Length > 0)
            ),
        ];
        foreach (var input in inputs.Where(input => request.Given.Lines.ContainsKey(input.Field)))
        {
            var key = request.Given.KeyOf(input.Field).Split('.')[0];
            problems.Add(
                $"{input.Field.Name} is also under {key}, on line {request.Given.Lines[input.Field]} of the "
                    + "study. Keep one of the two.",
                table.HeaderLine,
                input.Heading.Text
            );
        }

        if (rows == 0 && problems.Count == 0)
        {
            problems.Add("The table has no rows under its header. Add a row for each case.", table.HeaderLine);
        }

        problems.ThrowIfAny();
        request.Notices.AddRange(Notices(header));
        return new TableDesign(
            rows,
            inputs,
            labels,
            declaration.Fields.Count,
            [.. patterns.Values.Select(pattern => pattern.Fields.ToList())]
        );
    }

    private void ReadRows(TableHeader header, bool checkPatterns)
    {
        // A '1' for each input that the row fills in. As text, it is the key of the row's pattern.
        var filled = new char[inputs.Length];
        foreach (var row in table.Rows)
        {
            if (problems.Count >= MaxProblems || repeats >= MaxRepeats)
            {
                problems.Add("The rows from here on are not checked. Mend the problems above first.", row.Line);
                return;
            }

            var readable = true;
            for (var column = 0; column < inputs.Length; column++)
            {
                var input = inputs[column];
                try
                {
                    filled[column] = input.Add(row, header.Unguard(row.Shown(input.Heading.Index))) ? '1' : '0';
                }
                catch (BadInputException bad)
                {
                    readable = false;
                    Report(bad.Problems, row.Line, input.Heading.Text);
                }
            }

            foreach (var label in labels)
            {
                label.Add(header.Unguard(row.Shown(label.Index)));
            }

            if (readable && checkPatterns)
            {
                CheckRow(row, filled, header.IsExport);
            }

            rows++;
        }
    }

    private void CheckRow(TableRow row, char[] filled, bool isExport)
    {
        if (!patterns.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(filled, out var pattern))
        {
            pattern = new RowPattern(request, [.. inputs.Where((_, column) => filled[column] == '1')]);
            patterns[new string(filled)] = pattern;
            Report(
                filled.Contains('1')
                    ? pattern.Check(isExport ? rows : null)
                    : [new Problem("The row has text but no input, so it is not a case. Remove it, or fill it in.")],
                row.Line,
                null
            );
        }

        if (isExport && pattern.Disagreement(rows) is { } problem)
        {
            problems.Add(problem.Message, row.Line, problem.Key);
        }
    }

    /// <summary>A fault that repeats down a column is reported at its first row.</summary>
    private void Report(IEnumerable<Problem> found, int line, string? key)
    {
        var fresh = new List<Problem>();
        foreach (var problem in found)
        {
            if (reported.Add($"{problem.Key ?? key}\n{problem.Message}"))
            {
                fresh.Add(problem);
            }
        }

        if (fresh.Count == 0 && key is not null)
        {
            repeats++;
        }

        problems.Add(fresh, line, key);
    }

    private IEnumerable<string> Notices(TableHeader header)
    {
        foreach (var notice in table.Notices)
        {
            yield return notice;
        }

        if (header.IsExport)
        {
            yield return $"{table.FileName} is an export: "
                + "its inputs are solved again, and its results are ignored.";
            var given = new GivenInputs(
                request.Solver.Declaration,
                [.. header.Inputs.Select(input => input.Field), .. request.Given.Lines.Keys]
            );
            if (given.Defaulted().Select(input => input.Name).ToList() is [_, ..] absent)
            {
                yield return $"{table.FileName} lacks these inputs, which take their defaults whatever its run had: "
                    + $"{string.Join(", ", absent)}.";
            }
        }

        if (labels.Length > 0)
        {
            var names = string.Join(", ", labels.Take(MaxLabelsListed).Select(label => label.Name));
            var more = labels.Length > MaxLabelsListed ? $" and {labels.Length - MaxLabelsListed:N0} more" : "";
            yield return $"{table.FileName}: kept as labels, not used as inputs: {names}{more}.";
        }

        var unset = request
            .Solver.Declaration.Inputs.Except(inputs.Select(input => input.Field))
            .Except(request.Given.Lines.Keys)
            .ToList();
        foreach (var label in header.IsExport ? [] : labels)
        {
            if (TableHeader.Resembled(table.Headings[label.Index], unset) is { } input)
            {
                yield return $"{table.FileName}: {label.Name} does NOT set {input.Name}. "
                    + $"If it should, head the column {input.Column}.";
            }
        }

        foreach (var input in inputs.Where(input => input.OutOfBounds.Count > 0))
        {
            var (count, line) = input.OutOfBounds;
            var which = count == 1 ? "this row" : $"this row and {count - 1:N0} more";
            yield return $"{table.FileName}:{line}: {input.Field.Column} must be {input.Field.Bounds}, "
                + $"so {which} will be unsolved.";
        }
    }
}
