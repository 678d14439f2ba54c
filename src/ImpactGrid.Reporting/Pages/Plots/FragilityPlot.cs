using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Layouts;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>
/// The probability of failure along one input of <c>for_each</c>, with its band: a curve for each combination of the
/// others.
/// </summary>
internal static class FragilityPlot
{
    /// <summary>
    /// Where some probability is smaller, a linear axis would hide it, so a logarithmic one is added.
    /// </summary>
    private const double LeastOnLinearAxis = 0.02;

    private const byte BandOpacity = 55;

    public static IEnumerable<Chart> Of(RunAnalysis analysis)
    {
        var groups = analysis.Groups.Where(group => group.Failure is { IsProbability: true, Cases: > 0 }).ToList();
        if (groups.Count < 2)
        {
            yield break;
        }

        var values = groups.Select(group => group.Failure!.Probability.Value).Where(value => value > 0).ToList();
        var linear = values.Count == 0 || values.Max() >= LeastOnLinearAxis;
        if (linear)
        {
            yield return Draw(groups, analysis.Run.Layout, logarithmic: false);
        }

        if (values.Count > 0 && values.Min() < LeastOnLinearAxis)
        {
            yield return Draw(groups, analysis.Run.Layout, logarithmic: true);
        }
    }

    private static Chart Draw(List<GroupAnalysis> groups, RunLayout layout, bool logarithmic)
    {
        var across = AcrossOf(groups);
        var column = layout.Find(groups[0].For[across].Column)!;
        List<string>? words =
            column.Type == ColumnType.Text ? [.. groups.Select(group => group.For[across].Text!).Distinct()] : null;
        var curves = groups.GroupBy(group => CurveName(group, across, layout)).ToList();
        var chart = new Chart(
            $"Fragility: probability of {groups[0].Failure!.Condition}{(logarithmic ? ", on a log scale" : "")}",
            new Scale(column.Title()) { Categories = words },
            new Scale("probability of failure") { Logarithmic = logarithmic }
        )
        {
            Note = NoteOf(groups, curves.Count, words is null),
        };
        foreach (var (order, curve) in curves.Take(Colors.Count).Index())
        {
            var points = curve
                .Select(group => new Point(
                    words?.IndexOf(group.For[across].Text!) ?? group.For[across].Number,
                    group.Failure!.Probability
                ))
                .OrderBy(point => point.X)
                .ToList();
            if (words is null)
            {
                AddCurve(chart, points, Colors.Nth(order), curve.Key);
            }
            else
            {
                AddWhiskers(chart, points, Colors.Nth(order), curve.Key, 0.08 * (order - (curves.Count - 1) / 2.0));
            }
        }

        return chart;
    }

    /// <summary>A curve reads best along a number with many values.</summary>
    private static int AcrossOf(List<GroupAnalysis> groups) =>
        Enumerable
            .Range(0, groups[0].For.Count)
            .MaxBy(input => (groups[0].For[input].Text is null, groups.DistinctBy(group => group.For[input]).Count()));

    private static string CurveName(GroupAnalysis group, int across, RunLayout layout) =>
        string.Join(
            ", ",
            group
                .For.Where((_, input) => input != across)
                .Select(value => value.Text ?? layout.Find(value.Column)!.Amount(value.Number, 6))
        );

    private static string NoteOf(List<GroupAnalysis> groups, int curves, bool hasBands)
    {
        var note = $"{(hasBands ? "Bands" : "Whiskers")} are the 95% intervals of each point.";
        if (groups.Exists(group => !group.Failure!.Probability.IsDefined))
        {
            note += " A ring is an upper limit, where there is no estimate.";
        }

        return curves > Colors.Count ? $"{note} The first {Colors.Count} of {Figures.Count(curves, "curve")}." : note;
    }

    private static void AddCurve(Chart chart, List<Point> points, OxyColor color, string name)
    {
        // A lower limit of zero has no place on a logarithmic axis, so the band covers only the points that have one.
        var banded = points.FindAll(point => chart.Y.CanShow(point.Probability.Low));
        var upper = banded.Select(point => new DataPoint(point.X, point.Probability.High));
        var lower = banded.Select(point => new DataPoint(point.X, point.Probability.Low)).Reverse();
        chart
            .Area(upper.Concat(lower), OxyColor.FromAColor(BandOpacity, color), "")
            .Line(points.Select(point => new DataPoint(point.X, point.Probability.Value)), color, name, marked: true);
        AddUpperLimits(chart, points, color, 0);
    }

    /// <param name="shift">Sets the whiskers of several curves side by side.</param>
    private static void AddWhiskers(Chart chart, List<Point> points, OxyColor color, string name, double shift)
    {
        foreach (var (x, probability) in points.Where(point => point.Probability.IsDefined))
        {
            chart.Line([new(x + shift, probability.Low), new(x + shift, probability.High)], color);
        }

        chart.Dots(points.Select(point => new DataPoint(point.X + shift, point.Probability.Value)), color, name, 4);
        AddUpperLimits(chart, points, color, shift);
    }

    private static void AddUpperLimits(Chart chart, List<Point> points, OxyColor color, double shift) =>
        chart.Dots(
            points
                .Where(point => !point.Probability.IsDefined)
                .Select(point => new DataPoint(point.X + shift, point.Probability.High)),
            color,
            size: 3,
            hollow: true
        );

    private readonly record struct Point(double X, Estimate Probability);
}
