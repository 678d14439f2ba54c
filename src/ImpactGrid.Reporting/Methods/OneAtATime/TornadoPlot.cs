using ImpactGrid.Analysis.Methods.OneAtATime;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Methods.OneAtATime;

/// <summary>How far each input alone moves an output from its nominal value.</summary>
internal static class TornadoPlot
{
    public static Chart Of(Subject subject, SwingEffects effects, RunLayout layout)
    {
        var swings = effects.Inputs.Take(BarChart.MostRows).ToArray();
        var nominal = effects.Nominal;
        var chart = BarChart.Of(
            $"How far each input alone moves {subject.Name}",
            new Scale(subject.Column.Title()),
            swings.Select(swing => (Wording.Words(swing.Input), Settings(swing, layout))),
            "At the right: the input's values at the left and right ends of its bar."
                + RankingPlot.Rest(effects.Inputs.Count),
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

    private static string Settings(Swing swing, RunLayout layout) =>
        swing.Range switch
        {
            double.NaN => "unsolved",
            0 => "no effect",
            _ => $"{Short(swing.AtMin)} ↔ {Short(swing.AtMax)} {Wording.Unit(layout.Find(swing.Input)?.Unit ?? "")}",
        };

    private static string Short(Setting setting) => setting.Text ?? Number(setting.Number);
}
