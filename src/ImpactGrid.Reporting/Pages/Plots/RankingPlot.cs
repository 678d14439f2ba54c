using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>The inputs ranked by their effect on an output, by whichever measure its design gives.</summary>
internal static class RankingPlot
{
    public const string Share = "share of variance";
    public const string Whiskers = "Whiskers are 95% intervals.";

    public static Chart OfShares(string title, IEnumerable<(string Input, Estimate Size)> ranked, string note) =>
        Of(title, Share, ranked, Fraction, note);

    public static Chart Of(
        string title,
        string axis,
        IEnumerable<(string Input, Estimate Size)> ranked,
        Func<double, string> format,
        string note
    )
    {
        var all = ranked.ToArray();
        var rows = all.Take(BarChart.MostRows).ToArray();
        var chart = BarChart.Of(
            title,
            new Scale(axis),
            rows.Select(row => (Wording.Words(row.Input), format(row.Size.Value))),
            note + Rest(all.Length)
        );
        foreach (var (row, (_, size)) in rows.Index())
        {
            chart
                .Bar(row, 0, size.Value, double.IsNaN(size.Low) ? Colors.Main : Colors.Pale)
                .Whisker(row, size.Low, size.High);
        }

        return chart;
    }

    public static string Fraction(double share) => double.IsNaN(share) ? "-" : $"{Math.Round(share, 3) + 0.0:F3}";

    public static string Rest(int inputs) =>
        inputs > BarChart.MostRows ? $" These are the strongest {BarChart.MostRows} of {inputs} inputs." : "";
}
