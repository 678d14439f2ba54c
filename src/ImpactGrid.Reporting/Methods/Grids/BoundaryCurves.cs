using ImpactGrid.Reporting.Charts;
using ImpactGrid.Studies.Optimization.Goals;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>
/// A design chart of a grid: how far one number can go before a case fails, along a second, with a curve for each level
/// of a third input.
/// </summary>
internal static class BoundaryCurves
{
    private const int MostMarked = 25;

    /// <summary>Nothing where no level both passes and fails.</summary>
    public static IEnumerable<Chart> Of(VerdictTally tally)
    {
        var (across, up, series) = (tally.Across, tally.Up!, tally.Series!);
        var lowIsSafe = IsLowSafe(tally);
        var curves = Enumerable
            .Range(0, series.Bins)
            .Select(level => (Level: level, Points: Curve(tally, level, lowIsSafe)))
            .Where(curve => curve.Points.Any(point => point.IsDefined()))
            .ToArray();
        if (curves.Length == 0)
        {
            yield break;
        }

        var drawn = Evenly.Pick(curves, Colors.Count).ToList();
        var chosen = drawn.Count < series.Bins ? $" ({drawn.Count} of {series.Bins})" : "";
        var chart = new Chart(
            $"{(lowIsSafe ? "Highest" : "Lowest")} {up.Name} that passes, by {across.Name}",
            across.ScaleOfValues(),
            up.ScaleOfValues()
        )
        {
            Note =
                $"A curve for each {series.Name}{chosen}. "
                + $"On and {(lowIsSafe ? "below" : "above")} it every case passes, "
                + "at every level of any other input. It ends where the whole range passes, or none of it."
                + GridAxis.PoolingOf(across, up, series),
        };
        foreach (var (order, (level, points)) in drawn.Index())
        {
            chart.Line(points, Colors.Nth(order), series.Describe(level), marked: across.Bins <= MostMarked);
        }

        yield return chart;
    }

    /// <summary>
    /// Whether the limit is approached from below: the failures lie higher than the passes, on average.
    /// </summary>
    public static bool IsLowSafe(VerdictTally tally)
    {
        var cells = (
            from x in Enumerable.Range(0, tally.Across.Bins)
            from y in Enumerable.Range(0, tally.Up!.Bins)
            from level in Enumerable.Range(0, tally.Series!.Bins)
            select (Y: (double)y, Cell: tally[x, y, level])
        ).ToList();
        double MeanLevel(Func<Verdicts, long> count) =>
            cells.Sum(each => each.Y * count(each.Cell)) / cells.Sum(each => count(each.Cell));
        return MeanLevel(cell => cell.Failing) >= MeanLevel(cell => cell.Passing);
    }

    /// <summary>From the safe end, the last value before any case fails or is undecided.</summary>
    public static DataPoint[] Curve(VerdictTally tally, int level, bool lowIsSafe)
    {
        var rising = Enumerable.Range(0, tally.Up!.Bins);
        var points = new DataPoint[tally.Across.Bins];
        for (var x = 0; x < points.Length; x++)
        {
            var bins = (lowIsSafe ? rising : rising.Reverse()).Where(y => !tally[x, y, level].IsEmpty).ToList();
            var passing = bins.TakeWhile(y => tally[x, y, level].AllPass).Count();
            points[x] =
                passing == 0 || passing == bins.Count
                    ? DataPoint.Undefined
                    : new DataPoint(tally.Across.ValueOf(x), tally.Up.ValueOf(bins[passing - 1]));
        }

        return points;
    }
}
