using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Analysis.Comparisons;

/// <summary>What changed from one run to another.</summary>
/// <param name="Inputs">Only those that differ.</param>
/// <param name="Optima">Every group of either run, changed or not. Empty unless one of them is an optimization.</param>
/// <param name="Statistics">
/// Only those that differ. Empty for two optimizations, whose statistics tell only where each search happened to look.
/// </param>
public sealed record RunComparison(
    StoredRun Before,
    StoredRun After,
    IReadOnlyList<InputChange> Inputs,
    IReadOnlyList<OptimumChange> Optima,
    IReadOnlyList<StatisticChange> Statistics
)
{
    public static RunComparison Of(ResultStore store, StoredRun before, StoredRun after)
    {
        using var snapshot = store.Database.Snapshot();
        (before, after) = (store.Runs.Named($"{before.Number}"), store.Runs.Named($"{after.Number}"));
        return new RunComparison(
            before,
            after,
            InputChanges.Between(store, before, after),
            OptimumChanges.Between(store, before, after),
            StatisticChanges.Between(store, before, after)
        );
    }
}

/// <param name="Name">A key of the study, such as <c>parameters.span</c>, or a file that it names.</param>
/// <param name="Before">Null where the run does not have it.</param>
public sealed record InputChange(string Name, string? Before, string? After)
{
    public const string Seed = "seed";
}

/// <param name="Output">A column, or <c>failure</c>.</param>
/// <param name="Before">NaN where the run does not have it.</param>
public sealed record StatisticChange(string Output, string Statistic, double Before, double After);

public enum Verdict
{
    Same,
    Better,
    Worse,

    /// <summary>
    /// Neither better nor worse: another design that is as good, fronts that cross, or other objectives.
    /// </summary>
    Different,
    NowFeasible,
    NowInfeasible,
    StillInfeasible,
    Added,
    Removed,
}

/// <param name="Before">Null where that run has no such group.</param>
public sealed record OptimumChange(Verdict Verdict, GroupAnswer? Before, GroupAnswer? After)
{
    public GroupOptimum Group => (After ?? Before)!.Group;

    public bool IsChange => Verdict is not (Verdict.Same or Verdict.StillInfeasible);
}

/// <summary>A group's answer, with the result that says what its numbers mean.</summary>
public sealed record GroupAnswer(RunOptima Optima, GroupOptimum Group);
