using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Reporting.Text;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>How an output is spread over all the cases.</summary>
internal static class DistributionPlots
{
    public static Chart Bars(Histogram histogram)
    {
        var (subject, s) = (histogram.Subject, histogram.Subject.Statistics);
        var chart = new Chart(
            $"Distribution of {subject.Name}",
            subject.NewScale(),
            new Scale("cases") { Whole = true }
        )
        {
            Note =
                $"All {Figures.Count(s.Count, "case")} with a value, binned from {Figures.Number(s.Min)} to "
                + $"{subject.Column.Amount(s.Max)}.",
        };
        foreach (var (from, to, cases) in histogram.Bars().Where(bar => bar.Cases > 0))
        {
            var gap = 0.1 * (to - from);
            chart.Box(
                new DataPoint(from + gap, 0),
                new DataPoint(to - gap, cases),
                subject.Fails(from) && subject.Fails(to) ? Colors.Failure : Colors.Main
            );
        }

        return subject.WithLimit(chart, chart.X);
    }

    public static Chart Exceedance(Histogram histogram)
    {
        var subject = histogram.Subject;
        var chart = new Chart(
            $"Chance that {subject.Name} {(subject.WatchLow ? "falls below" : "exceeds")} a value",
            subject.NewScale(),
            new Scale("probability") { Logarithmic = true }
        )
        {
            Note =
                $"Counted among "
                + $"{Figures.Count(subject.Statistics.Count + subject.Analysis.Gaps.Unbounded, "solved case")}. "
                + $"The far end rests on a few of them.",
        };
        return subject.WithLimit(chart.Line(histogram.Exceedance(), Colors.Main), chart.X);
    }

    public static IEnumerable<Chart> Words(WordCounts words)
    {
        var counts = words.Counts.Take(12).ToArray();
        var others = words.Total - counts.Sum(count => count.Value);
        if (counts is not [{ Value: > 1 }, _, ..])
        {
            yield break;
        }

        var chart = BarChart.Of(
            $"Cases by {Wording.Words(words.Column.Field)}",
            new Scale("cases") { Whole = true },
            counts.Select(count => (count.Key, $"{count.Value:N0}")),
            others == 0 ? null : $"Other values: {Figures.Count(others, "case")}."
        );
        foreach (var (row, count) in counts.Index())
        {
            chart.Bar(row, 0, count.Value, Colors.Main);
        }

        yield return chart;
    }
}
