using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Methods;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>Everything that limits how far an analysis can be trusted, in words.</summary>
internal static class Caveats
{
    /// <summary>
    /// Below this many blocks, the Sobol intervals of a skewed output miss the truth clearly more often than they
    /// should.
    /// </summary>
    private const int FewBlocks = 256;

    /// <param name="rowsRanked">For a plain sample, the rows behind its correlations.</param>
    public static IEnumerable<string> Of(RunAnalysis analysis, int? rowsRanked)
    {
        var run = analysis.Run;
        string?[] ofRun =
        [
            Partial(run),
            run.Layout.Design.Method != Analyzer.Search
                ? null
                : "The statistics describe the designs that the search tried. They are not a sample.",
            run.Failed == 0
                ? null
                : $"{run.Failed:N0} of {Count(run.Stored, "case")} could not be solved, and the statistics describe only the rest.",
            rowsRanked < run.Stored
                ? $"Rank correlations and first-order indices come from the first {rowsRanked:N0} cases, and all else from every case."
                : null,
        ];
        return ofRun
            .OfType<string>()
            .Concat(Gaps(analysis))
            .Concat(Bias(analysis))
            .Concat(Warnings(run))
            .Concat(OfGrid(run.Layout));
    }

    public static string? Partial(StoredRun run) =>
        run.IsComplete
            ? null
            : $"This analysis is partial: {run.Stored:N0} of {Count(run.Planned, "case")} are stored"
                + (
                    run.Layout.Design.Method == Analyzer.Grid
                        ? ", and they do not cover the grid evenly, so the inputs are not ranked."
                        : ", and every figure may change."
                );

    /// <summary>
    /// What a finding must not leave out. Missing values are seldom missing at random: they are usually the extreme
    /// cases.
    /// </summary>
    public static IEnumerable<string> Bias(RunAnalysis analysis)
    {
        var (unit, figures) =
            analysis.Run.Layout.Design.Method == MorrisDesign.Method
                ? ("trajectories", "effects")
                : ("blocks", "indices");
        foreach (
            var group in analysis.Outputs.Where(output => output.Blocks?.Dropped > 0).GroupBy(output => output.Blocks!)
        )
        {
            var which = group.Count() == analysis.Outputs.Count ? "" : $" for {Names(group)}";
            yield return $"{group.Key.Dropped:N0} of {group.Key.Used + group.Key.Dropped:N0} {unit} were dropped whole{which}, because a case in them "
                + $"failed or has no value. The {figures} leave out the region where that happens and may be biased.";
        }

        if (
            analysis.Run.Failed > 0
            && analysis.Outputs.Any(output =>
                output.MainEffects.Count + output.Associations.Count + output.Swings.Count > 0
            )
        )
        {
            yield return $"The effects of the inputs leave out {Count(analysis.Run.Failed, "failed case")} and may be biased.";
        }

        if (
            analysis.Outputs.Where(output => output.Sobol.Count > 0).Min(output => (long?)output.Blocks!.Used)
            is > 0
                and < FewBlocks
                and var used
        )
        {
            yield return $"The Sobol indices rest on {Count(used, "block")}. With fewer than {FewBlocks} they are rough, and so are their intervals.";
        }
    }

    private static IEnumerable<string> Gaps(RunAnalysis analysis)
    {
        var solved = analysis.Run.Stored - analysis.Run.Failed;
        var absent = analysis.Run.Layout.Columns.Where(column =>
            column.IsOutput && column.Type != ColumnType.Text && analysis.Outputs.All(output => output.Column != column)
        );
        if (solved > 0 && absent.Any())
        {
            yield return $"Empty in every case: {List(absent.Select(column => column.Name))}.";
        }

        foreach (
            var group in analysis
                .Outputs.GroupBy(output => solved - output.Statistics.Count)
                .Where(group => group.Key > 0)
        )
        {
            yield return $"Empty in {Count(group.Key, "solved case")}: {Names(group)}. Their figures describe only the other cases and may be biased.";
        }

        if (solved > 1 && analysis.Outputs.Any(output => output.Constant))
        {
            var constants = analysis.Outputs.Where(output => output.Constant);
            yield return $"Constant, or varying only by rounding, so that indices are undefined: {Names(constants)}.";
        }
    }

    private static IEnumerable<string> Warnings(StoredRun run) =>
        run
            .Layout.Warnings.Where(warning => run.Tally.Warnings.ContainsKey(warning.Name))
            .Select(warning =>
                $"Included with the warning {warning.Name}: {Count(run.Tally.Warnings[warning.Name], "case")}. {warning.Description.TrimEnd('.')}."
            );

    private static IEnumerable<string> OfGrid(RunLayout layout)
    {
        foreach (var factor in layout.Design.Method == Analyzer.Grid ? layout.Design.Factors : [])
        {
            if (factor.With is { Count: > 0 })
            {
                yield return $"The effect of {factor.Name} includes that of {List(factor.With)}, because they step together.";
            }

            if (factor.Levels > GridAnalysis.MostLevels)
            {
                yield return $"The {factor.Levels:N0} levels of {factor.Name} are pooled into {GridAnalysis.MostLevels:N0} groups of neighbors.";
            }
        }
    }

    private static string Names(IEnumerable<OutputAnalysis> outputs) =>
        List(outputs.Select(output => output.Column.Name));
}
