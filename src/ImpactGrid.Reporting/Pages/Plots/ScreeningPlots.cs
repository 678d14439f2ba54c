using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages.Scanning;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>For Morris and one-at-a-time. Their cases are no sample, so only the effects are drawn.</summary>
internal sealed class ScreeningPlots(ReportData data) : IPlots
{
    public IEnumerable<IGatherer> Gatherers => [];

    public IEnumerable<Chart> Draw() =>
        data.Subjects.Take(4).SelectMany(subject => InfluencePlots.Of(subject, data.Run.Layout));
}
