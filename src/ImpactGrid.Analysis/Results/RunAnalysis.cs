using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Analysis.Results;

/// <summary>
/// What a run's rows say. Throughout, a number that is undefined is NaN, and a list that does not apply to the design
/// is empty.
/// </summary>
/// <param name="Run">As it stood when its rows were read.</param>
/// <param name="Outputs">The numeric outputs that have a value in some case, in column order.</param>
public sealed record RunAnalysis(StoredRun Run, IReadOnlyList<OutputAnalysis> Outputs, FailureEstimate? Failure)
{
    public bool Partial => !Run.IsComplete;

    /// <summary>What a search found; null for every other design.</summary>
    public RunOptima? Optima { get; init; }

    /// <summary>For a plain sample, the rows behind its correlations.</summary>
    public int? RowsRanked { get; init; }

    /// <summary>How many rows were read, where that is only part of the run.</summary>
    public long? RowsSkimmed { get; init; }
}
