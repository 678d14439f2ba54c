using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// Holds the rows of one design against a goal. The search and the report both use it, so they cannot disagree on what
/// is feasible or best. It is for one thread.
/// </summary>
public sealed class DesignEvaluator
{
    private readonly Goal goal;
    private readonly ScenarioFormula?[] objectives;
    private readonly ScenarioFormula[] constraints;
    private readonly long avoided;

    /// <param name="otherColumns">Those that <see cref="Rows"/> keeps beside the ones that the goal reads.</param>
    /// <param name="blocks">One for a design of the search, and more for one that is judged again.</param>
    public DesignEvaluator(Goal goal, RunLayout layout, IEnumerable<string> otherColumns, int blocks = 1)
    {
        (this.goal, Rows) = (goal, new BlockRows(goal, layout, otherColumns, blocks));
        objectives =
        [
            .. goal.Objectives.Select(objective =>
                objective.Formula is { } formula
                    ? new ScenarioFormula(formula.Bind(Rows.NumbersOf, Rows.TextsOf), goal, blocks)
                    : null
            ),
        ];
        constraints =
        [
            .. goal.Constraints.Select(each => new ScenarioFormula(
                each.Bind(Rows.NumbersOf, Rows.TextsOf),
                goal,
                blocks
            )),
        ];
        avoided = layout.Warnings.Where(each => goal.Avoid?.Contains(each.Name) == true).Sum(each => 1L << each.Bit);
    }

    /// <summary>Fill these, and then ask.</summary>
    public BlockRows Rows { get; }

    public Score Score()
    {
        var costs = new double[objectives.Length];
        var tally = new ScoreTally(constraints.Length + (avoided == 0 ? 0 : 1));
        for (var objective = 0; objective < costs.Length; objective++)
        {
            costs[objective] = WorstCost(objective).Cost;
        }

        for (var scenario = 0; scenario < goal.Scenarios; scenario++)
        {
            for (var constraint = 0; constraint < constraints.Length; constraint++)
            {
                var check = CheckIn(constraint, scenario);
                var deciding = double.IsNaN(check.Margin)
                    ? null
                    : constraints[constraint].DecidingMargin(scenario, check.Row);
                tally.Add(constraint, check.Holds, deciding ?? check.Margin);
            }

            tally.EndScenario();
        }

        if (avoided != 0)
        {
            tally.AddAvoided(isRaised: FirstAvoidedRow() >= 0);
        }

        return tally.ToScore(costs, isSolved: Array.TrueForAll(Rows.Messages, message => message is null));
    }

    public ConstraintCheck Check(int constraint)
    {
        var worst = CheckIn(constraint, 0);
        for (var scenario = 1; scenario < goal.Scenarios; scenario++)
        {
            var check = CheckIn(constraint, scenario);
            worst = check.IsWorseThan(worst) ? check : worst;
        }

        return worst;
    }

    /// <summary>The 95% interval of a constraint's value; null where it has no statistic of the draws.</summary>
    public (double Low, double High)? ConstraintInterval(int constraint)
    {
        var row = Check(constraint).Row;
        return constraints[constraint]
            .IntervalOf(ScenarioOf(row), () => constraints[constraint].Formula.Governing(row).Value);
    }

    /// <summary>The same for an objective.</summary>
    public (double Low, double High)? ObjectiveInterval(int objective)
    {
        var row = WorstCost(objective).Row;
        return objectives[objective]?.IntervalOf(ScenarioOf(row), () => objectives[objective]!.Formula.Value(row));
    }

    /// <summary>
    /// The case that shows the design at its worst: an unsolved one, or else one that breaks a constraint, or else the
    /// one with the worst first objective and then the least margin.
    /// </summary>
    public int WorstRow()
    {
        var unsolved = Array.FindIndex(Rows.Messages, message => message is not null);
        if (unsolved >= 0)
        {
            return unsolved;
        }

        var checks = constraints.Select((_, index) => (Index: index, Check: Check(index))).ToList();
        if (checks.TrueForAll(each => each.Check.Holds) && FirstAvoidedRow() is >= 0 and var warned)
        {
            return warned;
        }

        var (cost, costliest) = WorstCost(0);
        foreach (var (index, check) in checks.OrderBy(each => (each.Check.Holds, each.Check.Margin)))
        {
            if (!check.Holds || CostIn(0, ScenarioOf(check.Row), check.Row) == cost)
            {
                return TellingRow(index);
            }
        }

        return costliest;
    }

    /// <summary>The case that says most about a constraint. For a probability that is its most extreme draw.</summary>
    public int TellingRow(int constraint)
    {
        var row = Check(constraint).Row;
        return constraints[constraint].ExtremeRow(ScenarioOf(row)) ?? row;
    }

    /// <summary>Whether a constraint's value is a probability.</summary>
    public bool IsProbability(int constraint) => constraints[constraint].IsProbability;

    /// <summary>For each constraint, its margin about one standard error of the draws toward the safe side.</summary>
    internal double[] CautiousMargins() =>
        [
            .. constraints.Select(
                (formula, constraint) =>
                {
                    var (check, scenario) = (Check(constraint), ScenarioOf(Check(constraint).Row));
                    var interval = formula.IntervalOf(scenario, () => formula.Formula.Margin(check.Row));
                    return formula.DecidingMargin(scenario, check.Row, standardErrors: 1)
                        ?? (check.Margin + (interval?.Low ?? check.Margin)) / 2;
                }
            ),
        ];

    private int ScenarioOf(int row) => row % goal.BlockSize / (goal.Samples ?? 1);

    private int FirstAvoidedRow() => Array.FindIndex(Rows.Warnings, warnings => (warnings & avoided) != 0);

    /// <summary>NaN where any row lacks a value.</summary>
    private (double Cost, int Row) WorstCost(int objective)
    {
        var (worst, formula) = ((Cost: double.NegativeInfinity, Row: 0), objectives[objective]);
        for (var scenario = 0; scenario < goal.Scenarios; scenario++)
        {
            formula?.Enter(scenario);
            for (var draw = 0; draw < (formula?.Draws ?? 1); draw++)
            {
                var row = formula?.RowOf(scenario, draw) ?? scenario;
                var cost = CostAt(objective, row);
                if (double.IsNaN(cost) || Rows.Messages[row] is not null)
                {
                    return (double.NaN, row);
                }

                worst = cost > worst.Cost ? (cost, row) : worst;
            }
        }

        return worst;
    }

    private double CostIn(int objective, int scenario, int row)
    {
        objectives[objective]?.Enter(scenario);
        return CostAt(objective, row);
    }

    private double CostAt(int objective, int row) =>
        goal.Objectives[objective]
            .Signed(
                objectives[objective]?.Formula.Value(row) ?? Rows.NumbersOf(goal.Objectives[objective].Column)[row]
            );

    private ConstraintCheck CheckIn(int constraint, int scenario)
    {
        var formula = constraints[constraint];
        formula.Enter(scenario);
        var worst = CheckAt(formula, formula.RowOf(scenario, 0));
        for (var draw = 1; draw < formula.Draws; draw++)
        {
            var check = CheckAt(formula, formula.RowOf(scenario, draw));
            worst = check.IsWorseThan(worst) ? check : worst;
        }

        return worst;
    }

    private ConstraintCheck CheckAt(ScenarioFormula constraint, int row)
    {
        var (holds, margin, value, limit) = constraint.Formula.Governing(row);
        if (Rows.Messages[row] is not null && double.IsInfinity(value))
        {
            // An unsolved case's empty result is missing, and not infinite as a collapsed one's is.
            return new ConstraintCheck(false, double.NaN, limit, double.NaN, row);
        }

        if (holds == false && double.IsNaN(value))
        {
            margin = ScoreTally.WholeMiss;
        }
        else if (limit != 0 && margin != 0 && double.IsFinite(value - limit))
        {
            // A formula's own margin is a share of the larger side where both vary, and ours is always of the limit.
            margin = Math.CopySign((value - limit) / limit, margin);
        }

        return new ConstraintCheck(holds == true, value, limit, margin, row);
    }
}
