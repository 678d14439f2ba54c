using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>The statistics of every numeric output.</summary>
internal static class OutputsSection
{
    /// <summary>Those of a single case would only repeat its sheet.</summary>
    public static Html Of(RunAnalysis analysis) =>
        analysis.Run.Stored < 2
            ? Html.Empty
            : Blocks.Section(
                "outputs",
                "Outputs",
                HtmlTable.Of(
                    ["output", "unit", "mean", "std", "min", "5%", "median", "95%", "max", "meaning"],
                    analysis.Outputs.Select(
                        string[] (output) =>
                            [
                                Wording.Words(output.Column.Field),
                                Wording.Unit(output.Column.Unit),
                                .. AnalysisText.StatisticsRow(output).Skip(1),
                                output.Column.Description,
                            ]
                    )
                )
            );
}
