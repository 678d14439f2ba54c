namespace ImpactGrid.Inputs.Formulas.Terms;

/// <summary>A part of a checked formula that holds or does not.</summary>
internal abstract class ConditionTerm
{
    /// <summary>The comparisons that <c>and</c>, <c>or</c> and <c>not</c> join here, from left to right.</summary>
    public abstract IReadOnlyList<ConditionTerm> Comparisons { get; }

    /// <param name="scales">
    /// What each comparison's difference is divided by to give its margin. If empty, margins are relative.
    /// </param>
    public abstract Verdict Test(in Slots slots, ReadOnlySpan<double> scales);
}

internal sealed class NumberComparison : ConditionTerm
{
    private readonly NumberTerm value;
    private readonly Comparison comparison;
    private readonly NumberTerm limit;

    public NumberComparison(NumberTerm left, Comparison comparison, NumberTerm right)
    {
        (value, this.comparison, limit) =
            left is Constant ? (right, comparison.Mirrored(), left) : (left, comparison, right);
        Comparisons = [this];
    }

    public override IReadOnlyList<ConditionTerm> Comparisons { get; }

    public override Verdict Test(in Slots slots, ReadOnlySpan<double> scales)
    {
        var (left, right) = (value.Of(slots), limit.Of(slots));

        // NaN comes from an empty side, or from two unbounded ones, of which neither is known to be the larger.
        var excess = left - right;
        if (double.IsNaN(excess))
        {
            return new Verdict(null, double.NaN, left, right);
        }

        var difference = comparison switch
        {
            Comparison.Less or Comparison.LessOrEqual => right - left,
            Comparison.Equal => 0 - Math.Abs(excess),
            Comparison.NotEqual => Math.Abs(excess),
            _ => excess,
        };
        var scale = scales.IsEmpty ? SizeOf(left, right) : scales[0];
        var margin = scale > 0 && double.IsFinite(scale) ? difference / scale : difference;
        return new Verdict(comparison.Holds(left, right), margin, left, right);
    }

    // Where both sides vary, the larger one serves, so that swapping the sides changes nothing.
    private double SizeOf(double left, double right) =>
        limit is Constant ? Math.Abs(right) : Math.Max(Math.Abs(left), Math.Abs(right));
}

internal sealed class TextComparison(TextTerm left, Comparison comparison, TextTerm right) : ConditionTerm
{
    // A written word already has its stored spelling, but two lists may spell one word in different letter case.
    private readonly StringComparison rule =
        left is Word || right is Word ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public override IReadOnlyList<ConditionTerm> Comparisons => field ??= [this];

    public override Verdict Test(in Slots slots, ReadOnlySpan<double> scales)
    {
        if (left.Of(slots) is not { } first || right.Of(slots) is not { } second)
        {
            return Verdict.Undecided;
        }

        var areEqual = string.Equals(first, second, rule);
        var holds = comparison == Comparison.Equal ? areEqual : !areEqual;
        return new Verdict(holds, holds ? double.PositiveInfinity : double.NegativeInfinity, double.NaN, double.NaN);
    }
}

internal sealed class Negation(ConditionTerm condition) : ConditionTerm
{
    public override IReadOnlyList<ConditionTerm> Comparisons => condition.Comparisons;

    public override Verdict Test(in Slots slots, ReadOnlySpan<double> scales) => condition.Test(slots, scales).Negated;
}

/// <summary>Two conditions joined by <c>or</c> or by <c>and</c>.</summary>
/// <param name="decisive">The answer with which one side settles the whole: true for <c>or</c>.</param>
internal sealed class Junction(ConditionTerm left, ConditionTerm right, bool decisive) : ConditionTerm
{
    private readonly int leftCount = left.Comparisons.Count;

    public override IReadOnlyList<ConditionTerm> Comparisons { get; } = [.. left.Comparisons, .. right.Comparisons];

    public override Verdict Test(in Slots slots, ReadOnlySpan<double> scales)
    {
        var first = left.Test(slots, scales);
        var second = right.Test(slots, scales.IsEmpty ? scales : scales[leftCount..]);
        if (first.Holds == second.Holds)
        {
            var secondGoverns = decisive ? second.Margin > first.Margin : second.Margin < first.Margin;
            return secondGoverns ? second : first;
        }

        if (first.Holds == decisive || second.Holds == decisive)
        {
            return first.Holds == decisive ? first : second;
        }

        return first.Holds is null ? first : second;
    }
}
