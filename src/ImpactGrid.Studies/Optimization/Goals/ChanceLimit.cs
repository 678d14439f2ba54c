using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>The probability at which a constraint turns from holding to broken.</summary>
/// <param name="Probability">The last one at which it holds.</param>
/// <param name="IsUpper">Whether it holds below that, as a limit on failure does.</param>
internal readonly record struct ChanceLimit(double Probability, bool IsUpper)
{
    /// <summary>
    /// Found by bisection, so it serves however the constraint is written. The aggregate's value is overwritten.
    /// </summary>
    /// <returns>Null where the probability does not decide the constraint.</returns>
    public static ChanceLimit? Of(FormulaRows constraint, int aggregate, int row)
    {
        bool IsBrokenAt(double probability)
        {
            constraint.SetAggregate(aggregate, probability);
            return constraint.Holds(row) == false;
        }

        var isUpper = IsBrokenAt(1);
        if (isUpper == IsBrokenAt(0))
        {
            return null;
        }

        var (holding, broken) = isUpper ? (0.0, 1.0) : (1.0, 0.0);
        for (var halving = 0; halving < 80; halving++)
        {
            var middle = (holding + broken) / 2;
            (holding, broken) = IsBrokenAt(middle) ? (holding, middle) : (middle, broken);
        }

        return new ChanceLimit(holding, isUpper);
    }

    /// <summary>The share of the draws that lie on the rarer side of the limit.</summary>
    public double Tail => Math.Min(Probability, 1 - Probability);

    /// <summary>
    /// The margin of the one draw that decides whether the limit is met. Unlike a count of draws it changes smoothly
    /// with the design, and still tells designs apart when none of their draws fail, or all.
    /// </summary>
    /// <param name="margins">Of the condition whose probability is limited, for each draw. They are reordered.</param>
    /// <param name="standardErrors">Moves the limit by this many standard errors to the safe side.</param>
    public double DecidingMargin(double[] margins, double standardErrors = 0)
    {
        var (count, allowance) = (margins.Length, standardErrors * Math.Sqrt(margins.Length * Tail));
        return IsUpper
            ? -DrawStatistics.AtRank(margins, count - Math.Floor(Probability * count - allowance + 1e-9))
            : DrawStatistics.AtRank(margins, count + 1 - Math.Ceiling(Probability * count + allowance - 1e-9));
    }
}
