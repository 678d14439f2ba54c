using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>
/// The other cases of an optimization's design. The one that damages a structure most need not be the one that loads
/// its supports most, so a sheet of a single case must say what the others hold.
/// </summary>
/// <param name="Sentence">For the verdict.</param>
internal sealed record Scenarios(string Sentence)
{
    private const int MostRead = 2000;

    /// <summary>Whether one of them is unsolved or breaks a limit.</summary>
    public bool FailSomewhere { get; private init; }

    /// <summary>Each output's least and greatest value, and where it occurs.</summary>
    public Html Ranges { get; private init; } = Html.Empty;

    /// <summary>Where the other cases are not at hand.</summary>
    /// <returns>Null where a design has only one case.</returns>
    public static Scenarios? Unseen(RunLayout layout)
    {
        if (Goal.Of(layout.Design) is not { BlockSize: > 1 } goal)
        {
            return null;
        }

        string[] others = [.. Names(layout, goal), .. goal.Samples is null ? [] : new[] { "the drawn inputs" }];
        return new Scenarios(
            $"This is only one case of the design. At the study's other values of {Figures.List(others)}, "
                + "it may fare worse or have larger reactions."
        );
    }

    /// <param name="utilization">The column of the solver's own utilization, if it has one.</param>
    /// <inheritdoc cref="Unseen" path="/returns"/>
    public static Scenarios? Around(ResultStore store, StoredRun run, long caseIndex, string? utilization)
    {
        if (Goal.Of(run.Layout.Design) is not { Samples: null, Scenarios: > 1 and <= MostRead } goal)
        {
            return Unseen(run.Layout);
        }

        var first = caseIndex - caseIndex % goal.Scenarios;
        var rows = WholeRows.Read(store, run, Enumerable.Range(0, goal.Scenarios).Select(offset => first + offset));
        if (rows.Count < goal.Scenarios)
        {
            return Unseen(run.Layout);
        }

        bool Fails(WholeRow row) =>
            row.Message is not null
            || row.Meets(run.Layout.Failure) == true
            || row.Cells.Any(cell => cell.Column == utilization && cell.Number > 1)
            || GoalTest.Of(goal, CaseValues.Of(row)) is not { IsBroken: false, Untested: [] };

        var failing = rows.FindAll(Fails);
        var where = $"{goal.Scenarios:N0} scenarios of {Figures.List(Names(run.Layout, goal))}";
        var outcome = failing is [var example, ..]
            ? $"The design breaks a limit or has no result in {failing.Count:N0} of its {where}, such as case "
                + $"{example.CaseIndex}."
            : $"The design breaks no limit in any of its {where}.";
        return new Scenarios($"{outcome} For the largest reactions and other results, see their range below.")
        {
            FailSomewhere = failing.Count > 0,
            Ranges = RangesOf(run.Layout, goal, rows),
        };
    }

    private static IEnumerable<string> Names(RunLayout layout, Goal goal) =>
        goal.WorstCaseOver.Select(column => Wording.Words(layout.Find(column)!.Field));

    private static Html RangesOf(RunLayout layout, Goal goal, List<WholeRow> rows)
    {
        string Place(WholeRow row) =>
            string.Join(
                ", ",
                goal.WorstCaseOver.Select(name => Wording.Amount($"{row[name]}", layout.Find(name)!.Unit))
            );

        List<string[]> lines = [];
        foreach (var output in layout.Columns.Where(column => column.IsOutput && column.Type != ColumnType.Text))
        {
            var filled = rows.Select(row => (Row: row, Value: row[output.Name].Number))
                .Where(each => !double.IsNaN(each.Value))
                .ToList();
            if (filled.Count == 0)
            {
                continue;
            }

            var (least, greatest) = (filled.MinBy(each => each.Value), filled.MaxBy(each => each.Value));
            var empty = rows.Count - filled.Count;
            if (least.Value != greatest.Value || empty > 0)
            {
                lines.Add([
                    Wording.Words(output.Field),
                    Wording.Unit(output.Unit),
                    Digits.Significant(least.Value, 6),
                    Place(least.Row),
                    Digits.Significant(greatest.Value, 6),
                    Place(greatest.Row),
                    empty > 0 ? $"{empty:N0}" : "",
                ]);
            }
        }

        var at = $"at {string.Join(", ", Names(layout, goal))}";
        string[] headings = ["output", "unit", "least", at, "greatest", at, "scenarios with no value"];
        return new HtmlTable(headings, lines) { Style = "ranges" }.ToHtml();
    }
}
