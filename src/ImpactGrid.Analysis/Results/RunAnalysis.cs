using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Analysis.Results;

/// <summary>What some of a run's rows say. Throughout, a number that is undefined is NaN.</summary>
/// <param name="Outputs">The numeric outputs that have a value in some case, in column order.</param>
public record CaseAnalysis(CaseCounts Cases, IReadOnlyList<OutputAnalysis> Outputs, FailureEstimate? Failure)
{
    /// <summary>How many rows the effects were estimated from, where that is not all.</summary>
    public long? RowsSkimmed { get; init; }
}

/// <param name="Stored">Unsolved and skipped ones included.</param>
public readonly record struct CaseCounts(long Planned, long Stored, long Unsolved, long Skipped = 0)
{
    public long Solved => Stored - Unsolved - Skipped;

    public static CaseCounts Of(StoredRun run) => new(run.Planned, run.Stored, run.Failed, run.Skipped);
}

/// <summary>The analysis for one combination of <c>for_each</c>.</summary>
public sealed record GroupAnalysis(
    IReadOnlyList<ColumnValue> For,
    CaseCounts Cases,
    IReadOnlyList<OutputAnalysis> Outputs,
    FailureEstimate? Failure
) : CaseAnalysis(Cases, Outputs, Failure);

/// <summary>What a whole run says.</summary>
/// <param name="Run">As it stood when its rows were read.</param>
public sealed record RunAnalysis(StoredRun Run, IReadOnlyList<OutputAnalysis> Outputs, FailureEstimate? Failure)
    : CaseAnalysis(CaseCounts.Of(Run), Outputs, Failure)
{
    public bool Partial => !Run.IsComplete;

    /// <summary>What an optimization found; null for every other design.</summary>
    public RunOptima? Optima { get; init; }

    /// <summary>
    /// For a sample with <c>for_each</c>, the groups that have a case stored. The run itself then has no effects and no
    /// failure estimate, since either would pool the groups.
    /// </summary>
    public IReadOnlyList<GroupAnalysis> Groups { get; init; } = [];
}
