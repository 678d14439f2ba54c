using OxyPlot;

namespace ImpactGrid.Reporting.Charts;

internal static class Thinning
{
    /// <summary>
    /// At most about this many points of a curve: both ends, and the lowest and highest of each stretch, so every peak
    /// stays.
    /// </summary>
    public static IEnumerable<DataPoint> Peaks(IReadOnlyList<double> x, IReadOnlyList<double> y, int most)
    {
        var all = Enumerable.Range(0, y.Count);
        var kept =
            y.Count <= most
                ? all
                : all.Chunk(2 * y.Count / most + 1)
                    .SelectMany(stretch => new[] { stretch.MinBy(at => y[at]), stretch.MaxBy(at => y[at]) })
                    .Union([0, y.Count - 1])
                    .Order();
        return kept.Select(at => new DataPoint(x[at], y[at]));
    }
}
