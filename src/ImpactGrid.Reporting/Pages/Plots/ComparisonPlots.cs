using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages.Sections;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Optimization.Goals;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>The changes between two runs that a picture shows better than a table.</summary>
internal static class ComparisonPlots
{
    private const int MostFronts = 4,
        MostOfFront = 300;

    public static IEnumerable<Chart> Of(RunComparison comparison)
    {
        var alike = comparison
            .Optima.Where(change =>
                change is { Before: { } before, After: { } after }
                && before.Optima.Goal.HasObjectivesOf(after.Optima.Goal)
                && before.Group.Best.Count > 0
                && after.Group.Best.Count > 0
            )
            .ToArray();
        var optima = alike
            .Where(change => !change.After!.Optima.HasFront)
            .Select(change =>
                (
                    change.Group.For.Count > 0
                        ? string.Join(", ", change.Group.For.Select(new DesignWords(change.After!.Optima).Value))
                        : "optimum",
                    change.Before!.Group.Best[0].Objectives[0],
                    change.After!.Group.Best[0].Objectives[0]
                )
            );
        var words = alike.Length == 0 ? null : new DesignWords(alike[0].After!.Optima);
        var names = alike.FirstOrDefault()?.Group.For.Select(cell => words!.Name(cell.Column)).ToList() ?? [];
        var by = names.Count > 0 ? $", by {Figures.List(names)}" : "";
        var means = comparison
            .Statistics.Where(change => change.Statistic == "mean")
            .Select(change => (Prose.InWords(change.Output, comparison.After.Layout), change.Before, change.After));
        return
        [
            .. Changes($"Change in the best {words?.ObjectiveName(0)}{by}", optima),
            .. alike.Where(change => change.IsChange && change.After!.Optima.HasFront).Take(MostFronts).Select(Fronts),
            .. Changes("Change in the mean of each output", means),
        ];
    }

    private static Chart[] Changes(string title, IEnumerable<(string Name, double Before, double After)> values)
    {
        var all = values
            .Select(each =>
                (each.Name, each.Before, each.After, Percent: 100 * (each.After - each.Before) / Math.Abs(each.Before))
            )
            .Where(each => double.IsFinite(each.Percent) && each.Percent != 0)
            .OrderByDescending(each => Math.Abs(each.Percent))
            .ToArray();
        var rows = all.Take(BarChart.MostRows).ToArray();
        if (rows.Length == 0)
        {
            return [];
        }

        var chart = BarChart.Of(
            title,
            new Scale("change (%)"),
            rows.Select(row => (row.Name, OptimaTables.Change(row.Before, row.After))),
            rows.Length < all.Length ? $"The {rows.Length} largest of {all.Length:N0} changes." : null,
            wide: true
        );
        foreach (var (place, row) in rows.Index())
        {
            chart.Bar(place, 0, row.Percent, row.Percent < 0 ? Colors.Main : Colors.Accent);
        }

        return [chart];
    }

    private static Chart Fronts(OptimumChange change)
    {
        var (before, after) = (change.Before!, change.After!);
        Scale Axis(int objective) => new(after.Optima.ObjectiveColumn(objective).Title());
        IEnumerable<DataPoint> Points(GroupAnswer answer) =>
            Evenly
                .Pick(answer.Group.Best, MostOfFront)
                .Select(design => new DataPoint(design.Objectives[0], design.Objectives[1]));
        var thinned = Math.Max(before.Group.Best.Count, after.Group.Best.Count) > MostOfFront;
        var chart = new Chart(
            $"Pareto fronts {new DesignWords(after.Optima).Settings(change.Group.For)}".TrimEnd(),
            Axis(0),
            Axis(1)
        )
        {
            Wide = true,
            Note = thinned ? $"Thinned to {MostOfFront} designs a front, with its ends." : null,
        };
        return chart
            .Dots(Points(before), Colors.Accent, $"run {before.Optima.Run.Number}", size: 4.5)
            .Dots(Points(after), Colors.Main, $"run {after.Optima.Run.Number}", size: 2.5);
    }
}
