using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <summary>The rows of one design, a scenario each.</summary>
internal sealed class DesignRows(Goal goal, WholeRow[] rows)
{
    /// <summary>A margin below this share of its limit is as good as none.</summary>
    private const double Active = 1e-3;

    private readonly Judge judge = new(
        goal,
        column => [.. rows.Select(row => row[column].Number)],
        column => [.. rows.Select(row => row[column].Text)],
        [.. rows.Select(row => row.Message)]
    );

    private IEnumerable<int> Scenarios => Enumerable.Range(0, rows.Length);

    private IEnumerable<int> Constraints => Enumerable.Range(0, goal.Constraints.Count);

    /// <param name="blocking">A bit for each constraint that rules out a better design.</param>
    public FoundDesign Describe(ScoredDesign design, ulong blocking)
    {
        var worst = Scenarios.MinBy(row =>
            (
                rows[row].Message is null,
                judge.ScoreOf(row).IsFeasible,
                -judge.ScoreOf(row).Costs[0],
                Constraints.Select(constraint => judge.Check(constraint, row).Margin).DefaultIfEmpty().Min()
            )
        );
        return new FoundDesign(
            design.Number,
            design.Generation,
            [.. goal.Variables.Select(variable => rows[0][variable.Column])],
            [
                .. design.Score.Costs.Zip(goal.Objectives, (cost, objective) =>
                    double.IsFinite(cost) ? objective.Signed(cost) : double.NaN
                ),
            ],
            [.. Constraints.Select(constraint => MarginOf(constraint, (blocking >> constraint & 1) != 0))],
            [.. goal.Variables.Where(variable => variable.Lowest != variable.Highest).SelectMany(BoundsOf)],
            [.. rows.SelectMany(row => row.Warnings).Distinct()],
            rows[worst]
        );
    }

    private Margin MarginOf(int constraint, bool blocks)
    {
        var row = Scenarios.MinBy(row => (judge.Check(constraint, row).Holds, judge.Check(constraint, row).Margin));
        var (condition, check) = (goal.Constraints[constraint], judge.Check(constraint, row));
        var isOnLimit =
            check is { Holds: true, Margin: < Active }
            && condition.Comparison is not (Comparison.Equal or Comparison.NotEqual);
        return new Margin(
            condition,
            check,
            rows[row].CaseIndex,
            [.. goal.WorstCaseOver.Select(column => rows[row][column])],
            blocks || isOnLimit
        );
    }

    private ReachedBound[] BoundsOf(VariableRecord variable) =>
        rows[0][variable.Column].ToString() is var value && (value == variable.Lowest || value == variable.Highest)
            ? [new ReachedBound(variable.Column, Upper: value == variable.Highest)]
            : [];
}
