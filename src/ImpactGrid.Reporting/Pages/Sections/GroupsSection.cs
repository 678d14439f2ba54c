using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Plots;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>How likely failure is in each group of a sample with <c>for_each</c>.</summary>
internal static class GroupsSection
{
    public static Html Of(RunAnalysis analysis) =>
        Blocks.Section(
            "groups",
            "Failure in each group",
            Chart.Gallery(FragilityPlot.Of(analysis)),
            HtmlTable.Of(GroupText.FailureHeadings(analysis), GroupText.FailureRows(analysis))
        );
}
