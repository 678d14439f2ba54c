using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Optimization.Goals;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>An output along one input of a grid.</summary>
internal static class GridCurves
{
    private const int MostCurves = 7;
    private const int MostMarked = 25;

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
        var chart = new Chart($"{subject.Name} against {across.Name}", across.ScaleOfValues(), subject.NewScale())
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
        var title = $"{tally.Subject.Name} by {tally.Across.Name}";
        var several = tally.Filled.Any(each => each.Cell.Cases > 1);
        var note = several ? $"Over all cases at each level.{GridAxis.PoolingOf(tally.Across)}" : null;
        return tally.Across.IsNumeric ? Band(tally, title, note, several) : Bars(tally, title, note, several);
    }

    /// <summary>Says so where a point or a cell stands for more than one case.</summary>
    public static string Pooling(GridTally tally, string mark) =>
        tally.Filled.Max(each => each.Cell.Cases) is > 1 and var most
            ? $"Each {mark} shows the {tally.Subject.Extreme} value among its cases, of which it has up to "
                + $"{most:N0}.{GridAxis.PoolingOf(tally.Across, tally.Up)}"
            : "";

    /// <param name="several">Whether a level has more than one case.</param>
    private static Chart Band(GridTally tally, string title, string? note, bool several)
    {
        var cells = tally.Filled.Select(each => each.Cell).ToList();
        var chart = new Chart(title, tally.Across.ScaleOfValues(), tally.Subject.NewScale()) { Note = note };
        if (several)
        {
            var upper = cells.Select(cell => new DataPoint(cell.At, cell.Max));
            var lower = cells.Select(cell => new DataPoint(cell.At, cell.Min)).Reverse();
            chart.Area(upper.Concat(lower), OxyColor.FromAColor(150, Colors.Pale), "lowest to highest");
        }

        var means = Enumerable
            .Range(0, tally.Across.Bins)
            .Select(bin => new DataPoint(tally[bin, 0].At, tally[bin, 0].Mean));
        chart.Line(means, Colors.Main, several ? "mean" : null, marked: cells.Count <= MostMarked);
        return tally.Subject.WithLimit(chart, chart.Y);
    }

    private static Chart Bars(GridTally tally, string title, string? note, bool several)
    {
        var subject = tally.Subject;
        var filled = tally.Filled.ToArray();
        var chart = BarChart.Of(
            title,
            several ? subject.NewScale() : new Scale(subject.Column.Title()),
            filled.Select(each => (tally.Across.Describe(each.X), Figures.Number(tally.ExtremeOf(each.Cell)))),
            several ? $"{note} The figures are the {subject.Extreme} values." : null
        );
        foreach (var (row, (_, _, cell)) in filled.Index())
        {
            chart.Bar(row, several ? cell.Min : 0, cell.Max, several ? Colors.Pale : Colors.Main);
        }

        if (several)
        {
            chart.Key("lowest to highest", Colors.Pale, "box");
            chart.Dots(
                filled.Select((each, row) => new DataPoint(each.Cell.Mean, row)),
                Colors.Main,
                "mean",
                size: 3.5
            );
        }

        return subject.WithLimit(chart, chart.X);
    }
}
