using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Optimization.Goals;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>An output along one input of a grid.</summary>
internal static class GridCurves
{
    private const int MostCurves = 7,
        MostMarked = 25;

    /// <summary>A curve for each of some levels of a second input, among them the level of the extreme case.</summary>
    public static Chart Family(GridTally tally)
    {
        var (subject, across, up) = (tally.Subject, tally.Across, tally.Up!);
        int[] levels = [.. tally.Filled.Select(each => each.Y).Distinct().Order()];
        var extreme = tally.Filled.MaxBy(each => tally.ExtremeOf(each.Cell) * (subject.WatchLow ? -1 : 1)).Y;
        int[] drawn =
            levels.Length <= Colors.Count ? levels : [.. Evenly.Pick(levels, MostCurves).Union([extreme]).Order()];
        var chosen =
            drawn.Length < levels.Length
                ? $", {drawn.Length} of {levels.Length}, among them the one with the {subject.Extreme} value"
                : "";
        var chart = new Chart($"{subject.Name} against {across.Name}", ScaleOf(across), subject.NewScale())
        {
            Note = $"A curve for each {up.Name}{chosen}. {Pooling(tally, "point")}",
        };
        foreach (var (order, level) in drawn.Index())
        {
            var points = Enumerable
                .Range(0, across.Bins)
                .Select(bin => new DataPoint(tally[bin, level].At, tally.ExtremeOf(tally[bin, level])))
                .ToArray();
            chart.Line(
                points,
                Colors.Nth(order),
                up.Describe(level),
                marked: points.Count(point => point.IsDefined()) <= MostMarked
            );
        }

        return subject.WithLimit(chart, chart.Y);
    }

    /// <summary>The least, mean and greatest value at each level, over all other inputs.</summary>
    public static Chart Span(GridTally tally)
    {
        var (subject, across) = (tally.Subject, tally.Across);
        var filled = tally.Filled.ToArray();
        var (title, several) = ($"{subject.Name} by {across.Name}", filled.Any(each => each.Cell.Cases > 1));
        var note = several ? $"Over all cases at each level.{Pooled(tally)}" : null;
        if (!across.IsNumeric)
        {
            var bars = BarChart.Of(
                title,
                several ? subject.NewScale() : new Scale(subject.Column.Title()),
                filled.Select(each => (across.Describe(each.X), Figures.Number(tally.ExtremeOf(each.Cell)))),
                several ? $"{note} The figures are the {subject.Extreme} values." : null
            );
            foreach (var (row, (_, _, cell)) in filled.Index())
            {
                bars.Bar(row, several ? cell.Min : 0, cell.Max, several ? Colors.Pale : Colors.Main);
            }

            bars.Key(several ? "lowest to highest" : null, Colors.Pale, "box")
                .Dots(
                    several ? filled.Select((each, row) => new DataPoint(each.Cell.Mean, row)) : [],
                    Colors.Main,
                    "mean",
                    size: 3.5
                );
            return subject.WithLimit(bars, bars.X);
        }

        var chart = new Chart(title, ScaleOf(across), subject.NewScale()) { Note = note };
        if (several)
        {
            var outline = filled
                .Select(each => new DataPoint(each.Cell.At, each.Cell.Max))
                .Concat(Enumerable.Reverse(filled).Select(each => new DataPoint(each.Cell.At, each.Cell.Min)));
            chart.Area(outline, OxyColor.FromAColor(150, Colors.Pale), "lowest to highest");
        }

        var means = Enumerable.Range(0, across.Bins).Select(bin => new DataPoint(tally[bin, 0].At, tally[bin, 0].Mean));
        return subject.WithLimit(
            chart.Line(means, Colors.Main, several ? "mean" : null, marked: filled.Length <= MostMarked),
            chart.Y
        );
    }

    /// <summary>Says so where a point or a cell stands for more than one case.</summary>
    public static string Pooling(GridTally tally, string mark) =>
        tally.Filled.Max(each => each.Cell.Cases) is > 1 and var most
            ? $"Each {mark} shows the {tally.Subject.Extreme} value among its cases, of which it has up to "
                + $"{most:N0}.{Pooled(tally)}"
            : "";

    public static string Pooled(GridTally tally)
    {
        var pooled = new[] { tally.Across, tally.Up }
            .Where(axis => axis is { IsPooled: true })
            .Select(axis => axis!.Name)
            .ToArray();
        return pooled.Length == 0 ? "" : $" Neighboring levels of {Figures.List(pooled)} are pooled.";
    }

    private static Scale ScaleOf(GridAxis axis) =>
        new(axis.Column.Title())
        {
            Logarithmic = axis.Logarithmic,
            Categories = axis.IsNumeric ? null : [.. Enumerable.Range(0, axis.Bins).Select(axis.Label)],
        };
}
