using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Reporting.Text;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>What <c>analyze</c> prints. The finding comes last, where a terminal leaves it in view.</summary>
public static class AnalysisText
{
    public static string Of(RunAnalysis analysis)
    {
        var run = analysis.Run;
        var seed = run.Seed is null ? "" : $", seed {run.Seed}";
        var cases = analysis.Partial
            ? $"partial, {run.Stored:N0} of {Count(run.Planned, "case")}"
            : Count(run.Stored, "case");
        var skipped = run.Skipped > 0 ? $", {run.Skipped:N0} skipped" : "";
        var method = MethodReport.Of(run);
        string[] sections =
        [
            $"Run {run.Number}, {run.Study}: {run.Solver}, {run.Layout.Design.Method}{seed}; "
                + $"{cases}, {run.Failed:N0} unsolved{skipped}",
            .. analysis.Groups.Count == 0 ? Tables(analysis, method) : [],
            .. analysis
                .Groups.Where(_ => method.HasStatistics)
                .Select(group =>
                    analysis.Groups.Count > GroupText.MostNamed ? GroupText.Leading(group, analysis) : group
                )
                .SelectMany(group => Tables(group, method).Prepend(GroupText.Heading(group, run))),
            .. method.Tables(analysis),
            TextParts.Table(GroupText.FailureHeadings(analysis), GroupText.FailureRows(analysis)),
            Lines("Notes", analysis.Notes.Except(analysis.Finding)),
            Lines("Finding", analysis.Finding),
        ];
        return string.Join("\n\n", sections.Where(section => section.Length > 0));
    }

    public static string[] StatisticsRow(OutputAnalysis output)
    {
        // A large mean with a small spread needs more digits, or every figure would read the same.
        var figures = output.Statistics;
        var digits = output.Constant
            ? 4
            : 4 + (int)Math.Clamp(Math.Log10(Math.Abs(figures.Mean) / (figures.Max - figures.Min)), 0, 12);
        double[] quantiles = [figures.Min, figures.P05, figures.P50, figures.P95, figures.Max];
        return
        [
            output.Column.Name,
            Number(figures.Mean, digits),
            Number(figures.Std),
            .. quantiles.Select(value => Number(value, digits)),
        ];
    }

    private static IEnumerable<string> Tables(CaseAnalysis analysis, MethodReport method) =>
        [
            TextParts.Table(
                ["output", "mean", "std", "min", "5%", "median", "95%", "max", ""],
                analysis.Outputs.Select(string[] (output) => [.. StatisticsRow(output), LeftOut(output)])
            ),
            .. analysis.Outputs.Where(output => !output.Constant).SelectMany(method.Tables),
        ];

    private static string LeftOut(OutputAnalysis output) =>
        output.Gaps.Unbounded > 0 ? $"without {output.Gaps.Unbounded:N0} unbounded" : "";

    private static string Lines(string title, IEnumerable<string> lines) =>
        lines.Any() ? string.Join("\n  ", lines.Select(TextTable.Printable).Prepend(title)) : "";
}
