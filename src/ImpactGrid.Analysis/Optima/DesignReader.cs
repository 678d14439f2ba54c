using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <summary>Reads the rows of one chosen design again, and describes it in full.</summary>
internal sealed class DesignReader(ResultStore store, StoredRun run, Goal goal)
{
    /// <summary>A margin below this share of its limit is as good as none.</summary>
    private const double Active = 1e-3;

    private readonly Dictionary<int, DesignEvaluator> evaluators = [];

    /// <summary>
    /// The design whose check on fresh draws starts at this block, with the score that it earned there.
    /// </summary>
    public ScoredDesign Fresh(long firstBlock, ScoredDesign design) =>
        design with
        {
            Score = Load(firstBlock, Goal.FreshBlocks).Score(),
            FreshBlock = firstBlock,
        };

    /// <param name="blocking">A bit for each constraint that rules out a better design.</param>
    public FoundDesign Describe(ScoredDesign design, ulong blocking = 0)
    {
        var firstBlock = design.FreshBlock ?? design.Number;
        var evaluator = Load(firstBlock, design.FreshBlock is null ? 1 : Goal.FreshBlocks);
        var (rows, firstCase) = (evaluator.Rows, firstBlock * goal.BlockSize);
        var variables = rows.Cells([.. goal.Variables.Select(variable => variable.Column)], 0);
        var raised = rows.Warnings.Aggregate((all, warnings) => all | warnings);
        string[] warnings = [.. run.Layout.Warnings.Where(each => each.IsIn(raised)).Select(each => each.Name)];
        return new FoundDesign(
            design.Number,
            design.Generation,
            variables,
            [
                .. design.Score.Costs.Zip(goal.Objectives, (cost, objective) =>
                    double.IsFinite(cost) ? objective.Signed(cost) : double.NaN
                ),
            ],
            [.. goal.Constraints.Select((_, index) => MarginOf(evaluator, index, firstCase, IsSet(blocking, index)))],
            [.. goal.Variables.Zip(variables, BoundOf).OfType<ReachedBound>()],
            warnings,
            WholeRows.Read(store, run, [firstCase + evaluator.WorstRow()])[0]
        )
        {
            ObjectiveIntervals =
            [
                .. goal.Objectives.Select((_, index) => IntervalOf(evaluator.ObjectiveInterval(index))),
            ],
            AvoidedWarnings = [.. warnings.Intersect(goal.Avoid ?? [])],
            IsHeldBackByWarnings = goal.Avoid is [_, ..] && IsSet(blocking, goal.Constraints.Count),
            FreshDraws = design.FreshBlock is null ? null : Goal.FreshBlocks * goal.Samples,
        };
    }

    private static bool IsSet(ulong bits, int bit) => (bits >> bit & 1) != 0;

    private static ConfidenceInterval? IntervalOf((double Low, double High)? ends) =>
        ends is var (low, high) ? new ConfidenceInterval(low, high) : null;

    private static ReachedBound? BoundOf(VariableRecord variable, ColumnValue cell)
    {
        var value = cell.ToString();
        return variable.Lowest != variable.Highest && (value == variable.Lowest || value == variable.Highest)
            ? new ReachedBound(variable.Column, Upper: value == variable.Highest)
            : null;
    }

    private Margin MarginOf(DesignEvaluator evaluator, int constraint, long firstCase, bool blocks)
    {
        var (condition, check) = (goal.Constraints[constraint], evaluator.Check(constraint));
        var isEquation = condition is { IsPlain: true, Comparison: Comparison.Equal or Comparison.NotEqual };
        var isOnLimit = check is { Holds: true, Margin: < Active } && !isEquation;
        var scenario = evaluator.Rows.Cells(goal.WorstCaseOver, check.Row);
        return new Margin(condition, check, firstCase + evaluator.TellingRow(constraint), scenario, blocks || isOnLimit)
        {
            Interval = IntervalOf(evaluator.ConstraintInterval(constraint)),
            IsProbability = evaluator.IsProbability(constraint),
        };
    }

    private DesignEvaluator Load(long firstBlock, int blocks)
    {
        if (!evaluators.TryGetValue(blocks, out var evaluator))
        {
            var shown = goal.Variables.Select(variable => variable.Column).Concat(goal.WorstCaseOver);
            evaluator = evaluators[blocks] = new DesignEvaluator(goal, run.Layout, shown, blocks);
        }

        evaluator.Rows.Clear();
        var cases = new CaseRange(firstBlock * goal.BlockSize, evaluator.Rows.Capacity);
        foreach (var stored in store.Rows.Read(run, evaluator.Rows.Columns, [cases]))
        {
            var source = new RowSource(stored.Numbers, stored.Texts, stored.Messages, stored.Warnings);
            for (var row = 0; row < stored.Count; row++)
            {
                evaluator.Rows.Add(source, row);
            }
        }

        return evaluator;
    }
}
