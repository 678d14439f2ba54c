using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// An objective or a constraint on the rows of one design, with its statistics taken scenario by scenario.
/// </summary>
internal sealed class ScenarioFormula(FormulaRows formula, Goal goal, int blocks)
{
    /// <summary>An interval is found at every combination of the ends of this many statistics.</summary>
    private const int MostCombined = 10;

    private readonly int samples = goal.Samples ?? 1;
    private readonly double[] values = new double[formula.Aggregates.Count == 0 ? 0 : (goal.Samples ?? 1) * blocks];

    public FormulaRows Formula => formula;

    /// <summary>The draws of a scenario.</summary>
    public int Draws => samples * blocks;

    public bool IsProbability => formula.Aggregates is [{ Kind: AggregateKind.Probability }];

    public int RowOf(int scenario, int draw) => draw / samples * goal.BlockSize + scenario * samples + draw % samples;

    /// <summary>Sets the statistics to those of a scenario, after which any of its rows can be evaluated.</summary>
    public void Enter(int scenario)
    {
        for (var index = 0; index < formula.Aggregates.Count; index++)
        {
            var aggregate = formula.Aggregates[index];
            formula.SetAggregate(index, DrawStatistics.Of(aggregate.Kind, aggregate.Level, Arguments(index, scenario)));
        }
    }

    /// <summary>The least and the most that a figure is, with each statistic at either end of its interval.</summary>
    public (double Low, double High)? IntervalOf(int scenario, Func<double> figure)
    {
        if (formula.Aggregates.Count is 0 or > MostCombined)
        {
            return null;
        }

        var ends = formula
            .Aggregates.Select(
                (each, index) => DrawStatistics.IntervalOf(each.Kind, each.Level, Arguments(index, scenario))
            )
            .ToArray();
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var corner = 0; corner < 1 << ends.Length; corner++)
        {
            foreach (var (index, end) in ends.Index())
            {
                formula.SetAggregate(index, (corner >> index & 1) == 0 ? end.Low : end.High);
            }

            var value = figure();
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return (low, high);
    }

    /// <summary>As <see cref="ChanceLimit.DecidingMargin"/>; null unless this limits a single probability.</summary>
    public double? DecidingMargin(int scenario, int row, double standardErrors = 0)
    {
        if (!IsProbability || ChanceLimit.Of(formula, 0, row) is not { } limit)
        {
            return null;
        }

        for (var draw = 0; draw < values.Length; draw++)
        {
            values[draw] = formula.ArgumentMargin(0, RowOf(scenario, draw));
        }

        var margin = limit.DecidingMargin(values, standardErrors);
        return double.IsFinite(margin) ? margin : null;
    }

    /// <summary>
    /// The draw that lies deepest in the event whose probability is limited, or deepest outside one that should be
    /// likely. Null unless this limits a single probability.
    /// </summary>
    public int? ExtremeRow(int scenario)
    {
        if (!IsProbability || ChanceLimit.Of(formula, 0, RowOf(scenario, 0)) is not { } limit)
        {
            return null;
        }

        var rows = Enumerable.Range(0, Draws).Select(draw => RowOf(scenario, draw));
        return rows.MaxBy(row => (limit.IsUpper ? 1 : -1) * formula.ArgumentMargin(0, row));
    }

    private double[] Arguments(int aggregate, int scenario)
    {
        for (var draw = 0; draw < values.Length; draw++)
        {
            values[draw] = formula.Argument(aggregate, RowOf(scenario, draw));
        }

        return values;
    }
}
