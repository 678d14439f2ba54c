using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima.Results;

/// <summary>What an optimization found.</summary>
/// <param name="Run">
/// As it stood when its rows were read. Until it is complete, every answer is only the best so far.
/// </param>
/// <param name="Groups">
/// One for each combination of <c>for_each</c> that has a whole design stored, in the study's order.
/// </param>
public sealed record RunOptima(StoredRun Run, Goal Goal, IReadOnlyList<GroupOptimum> Groups)
{
    public bool HasFront => Goal.Objectives.Count > 1;

    /// <summary>Whether every design of every group was tried.</summary>
    public bool IsProven => Groups.All(group => group.Proven);

    /// <summary>An objective's column, or for a formula one that stands in for it.</summary>
    public Column ObjectiveColumn(int index)
    {
        var (name, unit) = (Goal.Objectives[index].Column, Goal.Objectives[index].Formula?.Unit ?? "");
        return Run.Layout.Find(name)
            ?? new Column(name, name, unit, "", ColumnType.Number, IsInput: false, IsOutput: true, Varies: true);
    }
}

/// <summary>The answer for one combination of <c>for_each</c>.</summary>
/// <param name="For">Empty where the study has no <c>for_each</c>.</param>
/// <param name="Proven">
/// Every design was tried, so there is no better one; or, with no <paramref name="Best"/>, none that is feasible.
/// </param>
/// <param name="Best">
/// The optimum, or the Pareto front with the first objective's best first. Empty where nothing is feasible.
/// </param>
/// <param name="RunnersUp">
/// For one objective: the best feasible design of each of the next pipes, or else of the next listed values.
/// </param>
/// <param name="NearestMiss">Only where nothing is feasible. It is no optimum.</param>
public sealed record GroupOptimum(
    IReadOnlyList<ColumnValue> For,
    DesignCounts Designs,
    bool Proven,
    IReadOnlyList<FoundDesign> Best,
    IReadOnlyList<FoundDesign> RunnersUp,
    FoundDesign? NearestMiss,
    IReadOnlyList<GenerationBest> Convergence
);

/// <param name="Unsolved">
/// Designs with a case that is unsolved or lacks a value that the goal needs. They count as infeasible.
/// </param>
public sealed record DesignCounts(long Tried, long Feasible, long Unsolved);

/// <summary>How things stood at the end of a generation.</summary>
/// <param name="Designs">Tried so far.</param>
/// <param name="Best">Each objective's best feasible value so far; NaN while nothing is feasible.</param>
public sealed record GenerationBest(int Generation, long Designs, IReadOnlyList<double> Best);
