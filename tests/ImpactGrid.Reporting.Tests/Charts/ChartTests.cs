using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Tests.Pages;
using OxyPlot;

namespace ImpactGrid.Reporting.Tests.Charts;

public sealed class ChartTests
{
    [Theory]
    [InlineData("<b>a</b> & \"b\"", "<b>a</b> & \"b\"")]
    [InlineData("第一堰堤", "第一堰堤")]
    [InlineData("x^{2}_{i} {0}", "x^\u200b{2}_\u200b{i} {0}")]
    [InlineData("two\nlines\u0001\uffff", "two\\nlines\\u0001\ufffd")]
    public void A_label_is_drawn_as_one_piece_of_text(string label, string drawn) =>
        Assert.Contains(
            drawn,
            Texts(BarChart.Of("bars", new Scale("value"), [(label, "1")]).Bar(0, 0, 1, Colors.Main))
        );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 5)]
    [InlineData(-3, 0)]
    [InlineData(1e9, 1e9 + 10)]
    [InlineData(0.1 + 0.2, 0.3)]
    [InlineData(1e-200, 3e-200)]
    [InlineData(-1e250, 1e250)]
    [InlineData(double.MinValue, double.MaxValue)]
    [InlineData(double.NaN, double.PositiveInfinity)]
    public void An_axis_has_ticks_that_differ_whatever_its_range(double low, double high)
    {
        var chart = new Chart("line", new Scale("") { Categories = ["a", "b"] }, new Scale("")).Line(
            [new(0, low), new(1, high)],
            Colors.Main
        );

        var ticks = Texts(chart).Where(text => text is not ("a" or "b")).ToList();

        Assert.InRange(ticks.Count, 2, 12);
        Assert.Distinct(ticks);
    }

    [Fact]
    public void A_limit_far_from_the_data_is_named_and_does_not_flatten_them()
    {
        var chart = new Chart("line", new Scale("x"), new Scale("y")).Line([new(0, 1), new(1, 2)], Colors.Main);

        var page = Chart.Gallery([chart.Mark(chart.Y, 500, Colors.Failure, "limit")]).ToString();

        Assert.Contains("limit (off the scale)", page, StringComparison.Ordinal);
        Assert.Contains(">1.8<", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Thinning_keeps_the_ends_and_the_peaks_of_a_curve()
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 100_000).Select(at => (double)at)],
            y = [.. x.Select(_ => random.NextDouble())];
        (y[31_415], y[31_416]) = (9, -7);

        var kept = Thinning.Peaks(x, y, 500).ToList();

        Assert.InRange(kept.Count, 400, 502);
        Assert.Superset(
            new HashSet<DataPoint> { new(0, y[0]), new(31_415, 9), new(31_416, -7), new(99_999, y[^1]) },
            kept.ToHashSet()
        );
        Assert.Equal(kept.OrderBy(point => point.X), kept);
    }

    private static IEnumerable<string> Texts(Chart chart) =>
        new Page(Chart.Gallery([chart]).ToString())
            .Charts.Single()
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value);
}
