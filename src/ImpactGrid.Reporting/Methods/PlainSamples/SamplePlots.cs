using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;

namespace ImpactGrid.Reporting.Methods.PlainSamples;

/// <summary>How each leading output is spread, what drives it, and the cases as dots.</summary>
internal sealed class SamplePlots(ReportData data) : IPlots
{
    private readonly Histogram[] histograms = [.. data.Subjects.Take(2).Select(subject => new Histogram(subject))];

    public IEnumerable<IGatherer> Gatherers => histograms;

    public IEnumerable<Chart> Draw() =>
        [
            .. histograms.SelectMany(Distribution),
            .. data.EffectSubjects(2).SelectMany(Effects),
            .. ScatterPlots.Of(data.Subjects[0], data.Run, data.Read(data.Picker.Plotted)),
        ];

    private static IEnumerable<Chart> Effects(Subject subject)
    {
        if (
            subject.Analysis.Effects is SampleEffects { Inputs.Count: > 1 } effects
            && effects.Ranking.Any(input => input.Size.IsDefined)
        )
        {
            yield return RankingPlot.OfShares(
                $"What drives {subject.Name}",
                effects.Ranking.Select(input =>
                    effects.IsRankedByFit ? (input.Input, Estimate.Undefined with { Value = input.Size.Value }) : input
                ),
                effects.IsRankedByFit
                    ? $"Total indices, from a polynomial fit with Q² = {SurrogateText.Q2(effects.Surrogate!)}."
                    : $"Each input alone. {RankingPlot.Whiskers}"
            );
        }
    }

    /// <summary>Over all groups together, a chance of exceeding would be that of none of them.</summary>
    private Chart[] Distribution(Histogram histogram) =>
        data.Analysis.Groups.Count > 0
            ? [DistributionPlots.Bars(histogram)]
            : [DistributionPlots.Bars(histogram), DistributionPlots.Exceedance(histogram)];
}
