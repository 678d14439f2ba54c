using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>The inputs ranked by their effect on an output, by whichever measure its design gives.</summary>
internal static class InfluencePlots
{
    private const string Share = "share of variance";
    private const string Whiskers = "Whiskers are 95% intervals.";

    public static IEnumerable<Chart> Of(Subject subject, RunLayout layout) =>
        subject.Analysis switch
        {
            var output when output.Sobol.Any(index => index.Total.IsDefined) => [Sobol(subject), .. Pairs(subject)],
            var output when output.Morris.Any(effect => effect.MuStar.IsDefined) =>
            [
                MorrisPlot.Of(subject),
                MorrisBars(subject),
            ],
            var output when output.Swings.Any(swing => !double.IsNaN(swing.Range)) => [Tornado(subject, layout)],
            { Associations.Count: > 1 } output when output.Associations.Any(found => found.First.IsDefined) =>
            [
                Ranked(
                    $"What drives {subject.Name}",
                    Share,
                    output.Associations.Select(found => (found.Input, found.First)),
                    Fraction,
                    $"Each input alone. {Whiskers}"
                ),
            ],
            { MainEffects: [{ Share: not double.NaN }, _, ..] } output =>
            [
                Ranked(
                    $"What drives {subject.Name}",
                    Share,
                    output.MainEffects.Select(effect =>
                        (effect.Input, Estimate.Undefined with { Value = effect.Share })
                    ),
                    Fraction,
                    "Each input alone, over the levels of this grid. What is left comes from inputs acting together."
                ),
            ],
            _ => [],
        };

    private static Chart Sobol(Subject subject)
    {
        var indices = subject.Analysis.Sobol.Take(BarChart.MostRows).ToArray();
        var chart = BarChart.Of(
            $"Sobol indices of {subject.Name}",
            new Scale(Share),
            indices.Select(index => (index.Input, Fraction(index.Total.Value))),
            $"The figures are total indices. {Whiskers}{Rest(subject.Analysis.Sobol.Count)}"
        );
        foreach (var (row, (_, first, total)) in indices.Index())
        {
            chart
                .Bar(row - 0.18, 0, total.Value, Colors.Main, 0.32)
                .Bar(row + 0.18, 0, first.Value, Colors.Pale, 0.32)
                .Whisker(row - 0.18, total.Low, total.High)
                .Whisker(row + 0.18, first.Low, first.High);
        }

        return chart
            .Key("total: with its interactions", Colors.Main, "box")
            .Key("first order: alone", Colors.Pale, "box");
    }

    private static Chart[] Pairs(Subject subject) =>
        subject.Analysis.SecondOrder.Count == 0
            ? []
            :
            [
                Ranked(
                    $"Strongest pairs in {subject.Name}",
                    Share,
                    subject.Analysis.SecondOrder.Take(6).Select(pair => ($"{pair.Input} × {pair.Other}", pair.Index)),
                    Fraction,
                    $"Second-order indices. {Whiskers}"
                ),
            ];

    private static Chart MorrisBars(Subject subject) =>
        Ranked(
            $"Mean size of the effects on {subject.Name}",
            Wording.Titled("μ*", subject.Column.Unit),
            subject.Analysis.Morris.Select(effect => (effect.Input, effect.MuStar)),
            value => Number(value, 3),
            $"For each input's whole range. {Whiskers}"
        );

    private static Chart Ranked(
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
            rows.Select(row => (row.Input, format(row.Size.Value))),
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

    private static Chart Tornado(Subject subject, RunLayout layout)
    {
        var (swings, nominal) = (subject.Analysis.Swings.Take(BarChart.MostRows).ToArray(), subject.Analysis.Nominal);
        string Settings(Swing swing) =>
            double.IsNaN(swing.Range) ? "not solved"
            : swing.Range == 0 ? "no effect"
            : $"{Short(swing.AtMin)} ↔ {Short(swing.AtMax)} {Wording.Unit(layout.Find(swing.Input)?.Unit ?? "")}";
        var chart = BarChart.Of(
            $"How far each input alone moves {subject.Name}",
            new Scale(subject.Column.Title()),
            swings.Select(swing => (swing.Input, Settings(swing))),
            $"At the right: the input's values at the left and right ends of its bar.{Rest(subject.Analysis.Swings.Count)}",
            wide: true
        );
        foreach (var (row, swing) in swings.Index())
        {
            var middle = double.IsNaN(nominal) ? swing.Min : nominal;
            chart.Bar(row, swing.Min, middle, Colors.Pale).Bar(row, middle, swing.Max, Colors.Main);
        }

        if (!double.IsNaN(nominal))
        {
            chart.Mark(chart.X, nominal, Colors.Ink, $"nominal: {subject.Column.Amount(nominal)}");
        }

        return subject.WithLimit(chart, chart.X);
    }

    private static string Short(Setting setting) => setting.Text ?? Number(setting.Number);

    private static string Fraction(double share) => double.IsNaN(share) ? "-" : $"{Math.Round(share, 3) + 0.0:F3}";

    private static string Rest(int inputs) =>
        inputs > BarChart.MostRows ? $" These are the strongest {BarChart.MostRows} of {inputs} inputs." : "";
}
