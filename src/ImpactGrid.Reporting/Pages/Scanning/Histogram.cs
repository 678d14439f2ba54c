using ImpactGrid.Reporting.Charts;
using ImpactGrid.Studies.Layouts;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Scanning;

/// <summary>Counts every value of an output in fine, equal bins from its least to its greatest.</summary>
internal sealed class Histogram(Subject subject) : IGatherer
{
    private const int Bins = 1200;

    private readonly long[] counts = new long[Bins];
    private readonly Spread spread = subject.Spread;

    public Subject Subject => subject;

    public IEnumerable<Column> Columns => [subject.Column];

    public void Add(ScannedRows rows)
    {
        foreach (var value in rows.Numbers(subject.Column).AsSpan(0, rows.Count))
        {
            if (!double.IsNaN(value))
            {
                counts[spread.BinOf(value, Bins)]++;
            }
        }
    }

    /// <summary>Fewer bars for fewer cases.</summary>
    public IEnumerable<(double From, double To, long Cases)> Bars()
    {
        var bars = subject.Statistics.Count switch
        {
            < 200 => 12,
            < 2000 => 24,
            _ => 48,
        };
        var width = Bins / bars;
        return counts.Chunk(width).Select((bins, bar) => (Edge(bar * width), Edge((bar + 1) * width), bins.Sum()));
    }

    /// <summary>
    /// At each edge, the share of values at or beyond it on the side to watch. It ends at the extreme value itself.
    /// </summary>
    public IEnumerable<DataPoint> Exceedance()
    {
        // An unbounded case exceeds every value, and falls below none.
        var total = counts.Sum() + subject.Analysis.Gaps.Unbounded;
        var unbounded = subject.WatchLow ? 0 : subject.Analysis.Gaps.Unbounded;
        var beyond = counts.Sum() + unbounded;
        for (var step = 0; step < Bins; step++)
        {
            yield return new DataPoint(Edge(subject.WatchLow ? Bins - step : step), (double)beyond / total);
            beyond -= counts[subject.WatchLow ? Bins - 1 - step : step];
        }

        yield return new DataPoint(
            Edge(subject.WatchLow ? 0 : Bins),
            (double)(counts[subject.WatchLow ? 0 : Bins - 1] + unbounded) / total
        );
    }

    private double Edge(int bin) => spread.ValueAt((double)bin / Bins);
}
