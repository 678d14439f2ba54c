using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Comparisons;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Sections;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Pages;

/// <summary>What changed from one run to another, as one page.</summary>
public static class ComparisonPage
{
    private const int MostRows = 1000;
    private const int LongestCell = 2000;

    public static string Of(RunComparison comparison)
    {
        var (before, after) = (comparison.Before, comparison.After);
        var title =
            before.Study == after.Study
                ? $"{after.Study}: from run {before.Number} to run {after.Number}"
                : $"From {before.Study} (run {before.Number}) to {after.Study} (run {after.Number})";
        var finding = ComparisonText
            .Finding(comparison)
            .Select(sentence => Prose.Of(sentence, before.Layout, after.Layout));
        StatisticChange InWords(StatisticChange change) =>
            change with
            {
                Output = (after.Layout.Find(change.Output) ?? before.Layout.Find(change.Output))?.Title()
                    ?? change.Output,
                Statistic = Prose.InWords(change.Statistic, before.Layout, after.Layout),
            };
        var tables = ComparisonTables.Of(comparison with { Statistics = [.. comparison.Statistics.Select(InWords)] });
        Html[] parts =
        [
            Blocks.Header("ImpactGrid comparison", title, null, []),
            Blocks.Section("finding", "Finding", Blocks.List("finding", finding)),
            Blocks.Section("plots", "Plots", Chart.Gallery(ComparisonPlots.Of(comparison))),
            Blocks.Section("changes", "Changes", [.. Enumerable.Reverse(tables).Select(Table)]),
            Blocks.Section(
                "runs",
                "Runs",
                HtmlTable.Of(
                    ["run", "study", "solver", "design", "seed", "begun", "cases", "unsolved", "state"],
                    [Row(before), Row(after)]
                )
            ),
        ];
        return Document.Of(title, Html.Of($"{parts}"));
    }

    private static Html Table(TitledTable table) =>
        Blocks.Titled(
            table.Rows.Count > MostRows
                ? $"{table.Title}: the first {MostRows:N0} of {Figures.Count(table.Rows.Count, "row")}"
                : table.Title,
            HtmlTable.Of(
                table.Headings,
                table
                    .Rows.Take(MostRows)
                    .Select(row => Array.ConvertAll(row, cell => Wording.Shortened(cell, LongestCell)))
            )
        );

    private static string[] Row(StoredRun run) =>
        [
            $"{run.Number}",
            run.Study,
            $"{run.Solver}, version {run.SolverVersion}",
            run.Layout.Design.Method,
            $"{run.Seed}",
            Wording.Time(run.CreatedAt),
            $"{run.Stored:N0}",
            $"{run.Failed:N0}",
            run.IsComplete ? "complete" : "partial",
        ];
}
