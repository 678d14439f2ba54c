using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Findings;

/// <summary>Everything that limits how far an analysis can be trusted, in words.</summary>
internal static class Caveats
{
    public static IEnumerable<string> Of(RunAnalysis analysis)
    {
        var run = analysis.Run;
        var method = MethodReport.Of(run);
        return
        [
            .. Partial(run),
            .. Skipped(run),
            .. method.HasStatistics ? Groups(analysis) : [],
            .. method.HasStatistics ? Unsolved(analysis.Cases).Concat(Missing(analysis)) : [],
            .. OfEffects(analysis, run),
            .. GroupText.Cautions(analysis),
            .. method.HasStatistics ? Warnings(run) : [],
            .. method.Notes(analysis),
        ];
    }

    /// <summary>
    /// What a finding must not leave out. It is the same at the end of <c>run</c> and of <c>analyze</c>.
    /// </summary>
    public static IEnumerable<string> OfFinding(RunAnalysis analysis) =>
        [.. OfEffects(analysis, analysis.Run), .. GroupText.Cautions(analysis, leadingOnly: true)];

    /// <summary>
    /// Limits of the effects in a run or a group. Diagnostics are not ranked, so theirs do not matter.
    /// </summary>
    public static IEnumerable<string> OfEffects(CaseAnalysis analysis, StoredRun run)
    {
        var ranked = analysis with { Outputs = [.. WithoutDiagnostics(analysis, run.Layout)] };
        return
        [
            .. Gaps(ranked.Outputs.Where(output => output.Effects is not null), analysis),
            .. MethodReport.Of(run).Cautions(ranked),
        ];
    }

    public static IEnumerable<string> Partial(StoredRun run)
    {
        if (!run.IsComplete)
        {
            yield return $"This analysis is partial: {run.Stored:N0} of {Count(run.Planned, "case")} are stored, "
                + $"and {MethodReport.Of(run).WhilePartial}.";
        }
    }

    /// <summary>For effects that pass over single cases. The unsolved ones are usually the extreme ones.</summary>
    public static IEnumerable<string> CasesLeftOut(CaseAnalysis analysis)
    {
        if (analysis.Cases.Unsolved > 0 && analysis.Outputs.Any(output => output.Effects is not null))
        {
            yield return $"The effects of the inputs leave out {Count(analysis.Cases.Unsolved, "unsolved case")} "
                + "and may be biased.";
        }

        if (analysis.Cases.Skipped > 0 && analysis.Outputs.Any(output => output.Effects is not null))
        {
            yield return "Skipped cases leave gaps in the grid, so one input's effect can hold part of another's.";
        }
    }

    /// <summary>For effects that pass over whole blocks of cases.</summary>
    /// <param name="blocks">What the method calls its blocks.</param>
    /// <param name="figures">What it calls its results.</param>
    public static IEnumerable<string> BlocksLeftOut(CaseAnalysis analysis, string blocks, string figures)
    {
        foreach (var outputs in analysis.Outputs.GroupBy(output => (output.Effects as BlockEffects)?.Blocks))
        {
            if (outputs.Key is { Dropped: > 0 } count)
            {
                var which = outputs.Count() == analysis.Outputs.Count ? "" : $" for {Names(outputs)}";
                yield return $"{count.Dropped:N0} of {count.Used + count.Dropped:N0} {blocks} were dropped "
                    + $"whole{which}, because a case in them is unsolved or has no value. "
                    + $"The {figures} leave out the region where that happens and may be biased.";
            }
        }
    }

    public static IEnumerable<string> TooFewCases(CaseAnalysis analysis)
    {
        var withheld = analysis.Outputs.Where(output => output.Effects is { TooFewCases: true }).ToList();
        if (withheld.Count > 0)
        {
            yield return $"The shares of variance are undefined for {Names(withheld)}: fewer than ten independent "
                + "cases make nearly all of the variance, so another sample would give other shares. "
                + (analysis.RowsSkimmed is null ? "Use more samples." : "`impactgrid analyze` reads more cases.");
        }
    }

    private static string Names(IEnumerable<OutputAnalysis> outputs) =>
        List(outputs.Select(output => output.Column.Name));

    private static IEnumerable<string> Unsolved(CaseCounts cases)
    {
        if (cases.Unsolved > 0)
        {
            yield return $"{cases.Unsolved:N0} of {Count(cases.Stored, "case")} could not be solved, "
                + "and the statistics describe only the rest.";
        }
    }

    private static IEnumerable<string> Groups(RunAnalysis analysis)
    {
        if (analysis.Groups.Count > 0)
        {
            yield return "Figures and plots that name no group pool all the groups. "
                + $"`impactgrid analyze {analysis.Run.Number} --json` has every output of every group.";
        }
    }

    private static IEnumerable<string> Skipped(StoredRun run)
    {
        if (run.Skipped > 0)
        {
            yield return $"Skipped, and in no statistic: {Count(run.Skipped, "case")} without {run.Layout.Where}.";
        }
    }

    /// <summary>Missing values are seldom missing at random: they are usually the extreme cases.</summary>
    private static IEnumerable<string> Gaps(IEnumerable<OutputAnalysis> outputs, CaseAnalysis analysis)
    {
        var among = analysis.RowsSkimmed is { } rows ? $" of the {rows:N0} examined" : "";
        foreach (var alike in outputs.GroupBy(output => output.Gaps.Unbounded).Where(alike => alike.Key > 0))
        {
            yield return $"Unbounded in {Count(alike.Key, "case")}{among}, where the structure collapses: "
                + $"{Names(alike)}. Their figures leave out those worst cases, so they understate the response.";
        }

        foreach (var alike in outputs.GroupBy(output => output.Gaps.Empty).Where(alike => alike.Key > 0))
        {
            yield return $"Empty in {Count(alike.Key, "solved case")}{among}: {Names(alike)}. "
                + "Their figures describe only the other cases and may be biased.";
        }
    }

    private static IEnumerable<OutputAnalysis> WithoutDiagnostics(CaseAnalysis analysis, RunLayout layout) =>
        analysis.Outputs.Where(output => !layout.IsDiagnostic(output.Column));

    private static IEnumerable<string> Missing(RunAnalysis analysis)
    {
        var solved = analysis.Cases.Solved;
        var absent = analysis.Run.Layout.Columns.Where(column =>
            column.IsOutput && column.Type != ColumnType.Text && analysis.Outputs.All(output => output.Column != column)
        );
        if (solved > 0 && absent.Any())
        {
            var why = absent.Any(column => column.UnboundedWith == column.Name) ? ", or unbounded," : "";
            yield return $"Empty{why} in every case: {List(absent.Select(column => column.Name))}.";
        }

        foreach (var gap in Gaps(analysis.Outputs.Where(output => output.Effects is null), analysis))
        {
            yield return gap;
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
                $"Included with the warning {warning.Name}: {Count(run.Tally.Warnings[warning.Name], "case")}. "
                + $"{warning.Description.TrimEnd('.')}."
            );
}
