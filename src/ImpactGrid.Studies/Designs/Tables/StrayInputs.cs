using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>
/// Finds inputs that stand with a value outside a table's columns, as "support,simple" does above the header. They are
/// meant for every case, which would take the default instead.
/// </summary>
/// <param name="inEveryRow">The inputs that the columns give for every case.</param>
internal sealed partial class StrayInputs(DesignRequest request, Table table, IReadOnlyCollection<Field> inEveryRow)
{
    private const int MaxCellLength = 200;

    private readonly Declaration declaration = request.Solver.Declaration;
    private readonly List<Field> inputs = [.. request.Solver.Declaration.Inputs];

    /// <param name="emptyLabels">
    /// The positions of labels with nothing under them. After an input's name, such a heading may be its value.
    /// </param>
    public IEnumerable<Problem> Find(IEnumerable<int> emptyLabels)
    {
        var skipped = table.Skipped.ToList();
        var besideHeader = emptyLabels
            .Where(column => column > 0)
            .Select(column => new Pair(table.HeaderLine, table.Headings[column - 1].Text, table.Headings[column].Text));
        return skipped
            .SelectMany((row, index) => PairsIn(row, skipped.ElementAtOrDefault(index + 1)))
            .Concat(besideHeader)
            .Select(ProblemOf)
            .OfType<Problem>()
            .DistinctBy(problem => (problem.Line, problem.Key));
    }

    /// <summary>Each cell with the one after it and the one under it, and each "name: value" within a cell.</summary>
    private static IEnumerable<Pair> PairsIn(TableRow row, TableRow? next)
    {
        var cells = row
            .Cells.Select((cell, column) => (Column: column, Text: Typography.Fold(cell).Trim('#', ':', '=', ' ')))
            .Where(cell => cell.Text.Length is > 0 and < MaxCellLength)
            .ToList();
        foreach (var (index, (column, text)) in cells.Index())
        {
            if (index + 1 < cells.Count)
            {
                yield return new Pair(
                    row.Line,
                    text,
                    cells[index + 1].Text,
                    IsExplicit: cells[index + 1].Column == column + 1
                );
            }

            if (next is not null)
            {
                yield return new Pair(row.Line, text, next[column].ToString());
            }

            foreach (var clause in Clauses().Split(text))
            {
                foreach (var gap in Gap().Matches(clause).ToList())
                {
                    var name = clause[..gap.Index].Split(':')[^1];
                    yield return new Pair(
                        row.Line,
                        name.Trim(),
                        clause[(gap.Index + gap.Length)..],
                        IsExplicit: !gap.ValueSpan.IsWhiteSpace()
                    );
                }
            }
        }
    }

    private static bool CouldBeValueOf(Field input, Pair pair) =>
        input.Kind switch
        {
            FieldKind.Choice => Typography.IndexOfWord(input.Choices, pair.Value) >= 0,
            FieldKind.Text or FieldKind.File => pair.IsExplicit,
            _ => Numeral.StartsWithNumber(pair.Value.TrimStart('φ', 'Φ')),
        };

    private Problem? ProblemOf(Pair pair)
    {
        var heading = Heading.Parse(0, pair.Name);
        if (TableHeader.InputOf(heading, inputs) is not { } input || !CouldBeValueOf(input, pair))
        {
            return null;
        }

        var value = Suggestion.Quote(pair.Value);
        if (request.Given.Lines.TryGetValue(input, out var line))
        {
            return DiffersFromStudy(input, heading, pair.Value)
                ? new Problem(
                    $"This gives {value}, but line {line} of the study gives another value. Correct one.",
                    table.FileName,
                    pair.Line,
                    pair.Name
                )
                : null;
        }

        // A title may repeat what the columns say, or what follows from them.
        var given = new GivenInputs(
            declaration,
            [.. inEveryRow.Union(request.Given.Lines.Keys).Append(input).Distinct()]
        );
        return
            inEveryRow.Contains(input) || given.Rivals().Any(rivals => rivals.First == input || rivals.Second == input)
            ? null
            : new Problem(
                $"The value {value} stands outside the table's columns, where it would be ignored. "
                    + $"Put {input.Name} under parameters in the study, or make it a column.",
                table.FileName,
                pair.Line,
                pair.Name
            );
    }

    private bool DiffersFromStudy(Field input, Heading heading, string text)
    {
        if (request.Given.Unread.Contains(input) || !request.Template.Has(input))
        {
            return false;
        }

        try
        {
            var unit = input.HoldsText ? null : heading.ConversionTo(input.Name, input.Unit);
            var value = new InputSlot(declaration, input).Parse(text, unit);
            return value.Text is null
                ? value.Number != request.Template[input]
                : value.Text != request.Template.Text(input);
        }
        catch (BadInputException)
        {
            // Text that is no value cannot contradict the study.
            return false;
        }
    }

    [GeneratedRegex(@"[,;、]\s*(?=\p{L})")]
    private static partial Regex Clauses();

    [GeneratedRegex(@"\s*[:=]\s*|\s+")]
    private static partial Regex Gap();

    /// <param name="IsExplicit">Whether the value follows a colon, an equals sign or directly in the next cell.</param>
    private sealed record Pair(int Line, string Name, string Value, bool IsExplicit = false);
}
