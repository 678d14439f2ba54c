using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Designs.Sampling;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>
/// For random samples, those for Sobol indices included: what drives each output, how it is spread, and the cases as
/// dots.
/// </summary>
internal sealed class SamplePlots(ReportData data) : IPlots
{
    private readonly bool forIndices = data.Run.Layout.Design.Method == SaltelliDesign.Method;
    private readonly Histogram[] histograms = [.. data.Subjects.Take(2).Select(subject => new Histogram(subject))];

    public IEnumerable<IGatherer> Gatherers => histograms;

    public IEnumerable<Chart> Draw()
    {
        var influences = data
            .Subjects.Take(forIndices ? 4 : 2)
            .SelectMany(subject => InfluencePlots.Of(subject, data.Run.Layout));
        var scatter = ScatterPlots.Of(data.Subjects[0], data.Run, data.Read(data.Picker.Plotted));

        // Most cases of a Sobol block are mixtures of two others, so counting them would not give the probability that
        // the finding states.
        return forIndices
            ? influences.Concat(histograms.Select(DistributionPlots.Bars)).Concat(scatter)
            : histograms
                .SelectMany(histogram =>
                    new[] { DistributionPlots.Bars(histogram), DistributionPlots.Exceedance(histogram) }
                )
                .Concat(influences)
                .Concat(scatter);
    }
}
