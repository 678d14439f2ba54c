using ImpactGrid.Analysis.Methods.SobolIndices;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using static ImpactGrid.Reporting.Pages.Plots.RankingPlot;

namespace ImpactGrid.Reporting.Methods.SobolIndices;

/// <summary>
/// The indices, the outputs' spread, and the cases as dots. There is no curve of exceedance: most cases of a block are
/// mixtures of two others, so counting them would not give the probability that the finding states.
/// </summary>
internal sealed class SobolPlots(ReportData data) : IPlots
{
    private const int MostPairs = 6;

    private readonly Histogram[] histograms = [.. data.Subjects.Take(2).Select(subject => new Histogram(subject))];

    public IEnumerable<IGatherer> Gatherers => histograms;

    public IEnumerable<Chart> Draw() =>
        [
            .. data.EffectSubjects(4).SelectMany(Effects),
            .. histograms.Select(DistributionPlots.Bars),
            .. ScatterPlots.Of(data.Subjects[0], data.Run, data.Read(data.Picker.Plotted)),
        ];

    private static IEnumerable<Chart> Effects(Subject subject)
    {
        if (subject.Analysis.Effects is not SobolEffects effects || !effects.Inputs.Any(index => index.Total.IsDefined))
        {
            yield break;
        }

        yield return Indices(subject, effects);
        if (effects.Pairs.Count > 0)
        {
            yield return OfShares(
                $"Strongest pairs in {subject.Name}",
                effects.Pairs.Take(MostPairs).Select(pair => ($"{pair.Input} × {pair.Other}", pair.Index)),
                $"Second-order indices. {Whiskers}"
            );
        }
    }

    private static Chart Indices(Subject subject, SobolEffects effects)
    {
        var indices = effects.Inputs.Take(BarChart.MostRows).ToArray();
        var chart = BarChart.Of(
            $"Sobol indices of {subject.Name}",
            new Scale(Share),
            indices.Select(index => (Wording.Words(index.Input), Fraction(index.Total.Value))),
            $"The figures are total indices. {Whiskers}{Rest(effects.Inputs.Count)}"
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
}
