using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages.Scanning;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>
/// For a design whose cases are no sample, so that only the effects on the leading outputs are drawn.
/// </summary>
internal sealed class EffectPlots(ReportData data, Func<Subject, IEnumerable<Chart>> draw) : IPlots
{
    public IEnumerable<IGatherer> Gatherers => [];

    public IEnumerable<Chart> Draw() => data.EffectSubjects(4).SelectMany(draw);
}
