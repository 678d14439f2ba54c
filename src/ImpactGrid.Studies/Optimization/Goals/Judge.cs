using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// Scores rows against a goal. The search and the report both use it, so they cannot disagree on what is feasible or
/// best.
/// </summary>
/// <param name="numbers">The rows of a numeric column, by its name.</param>
/// <param name="texts">The rows of a text column.</param>
/// <param name="failures">For each row, why it failed.</param>
public sealed class Judge(Goal goal, Func<string, double[]> numbers, Func<string, string?[]> texts, string?[] failures)
{
    private readonly double[][] objectives = [.. goal.Objectives.Select(objective => numbers(objective.Column))];

    private readonly (double[]? Left, double[]? Right, string?[]? Words)[] sides =
    [
        .. goal.Constraints.Select(
            (double[]?, double[]?, string?[]?) (constraint) =>
                !constraint.IsPlain ? (null, null, null)
                : constraint.Word is null
                    ? (numbers(constraint.Column), constraint.OtherColumn is { } other ? numbers(other) : null, null)
                : (null, null, texts(constraint.Column))
        ),
    ];

    private readonly FormulaRows[] tests = [.. goal.Constraints.Select(constraint => constraint.Bind(numbers, texts))];

    public Score ScoreOf(int row)
    {
        var (costs, violation, broken) = (new double[objectives.Length], 0.0, 0UL);
        var solved = failures[row] is null;
        for (var objective = 0; objective < costs.Length; objective++)
        {
            var value = objectives[objective][row];
            solved &= double.IsFinite(value);
            costs[objective] = double.IsFinite(value)
                ? goal.Objectives[objective].Signed(value)
                : double.PositiveInfinity;
        }

        for (var constraint = 0; constraint < sides.Length; constraint++)
        {
            if (Check(constraint, row) is { Holds: false } check)
            {
                // A value just on a strict limit misses by nothing, and still misses.
                violation += Math.Clamp(-check.Margin, double.Epsilon, 1e300);
                broken |= 1UL << constraint;
                solved &= !double.IsNaN(check.Margin);
            }
        }

        return new Score(costs, solved ? violation : double.PositiveInfinity, broken);
    }

    public ConstraintCheck Check(int constraint, int row)
    {
        var (condition, (left, right, words)) = (goal.Constraints[constraint], sides[constraint]);
        if (!condition.IsPlain)
        {
            var verdict = tests[constraint].Governing(row);
            return new ConstraintCheck(verdict.Holds == true, verdict.Value, verdict.Limit, verdict.Margin);
        }

        if (words is not null)
        {
            var matches = tests[constraint].Holds(row) == true;
            return new ConstraintCheck(matches, double.NaN, double.NaN, matches ? double.PositiveInfinity : -1);
        }

        var (value, limit) = (left![row], right?[row] ?? condition.Limit!.Value);
        var excess = (value - limit) / (limit == 0 ? 1 : Math.Abs(limit));
        return new ConstraintCheck(
            condition.Comparison.Holds(value, limit),
            value,
            limit,
            condition.Comparison switch
            {
                Comparison.Less or Comparison.LessOrEqual => 0 - excess,
                Comparison.Equal => 0 - Math.Abs(excess),
                Comparison.NotEqual => Math.Abs(excess),
                _ => excess,
            }
        );
    }
}

/// <param name="Margin">
/// The room left as a share of the limit, or in the column's unit for a limit of zero. Negative is a shortfall.
/// </param>
public readonly record struct ConstraintCheck(bool Holds, double Value, double Limit, double Margin);
