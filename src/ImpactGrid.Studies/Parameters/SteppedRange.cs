using System.Numerics;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Parameters;

/// <summary>
/// Evenly spaced values. Each is the double nearest to its exact decimal, so the third of 0.1 by 0.1 is 0.3.
/// </summary>
internal sealed record SteppedRange : ListedParameter
{
    private readonly (long First, long Step, double Denominator)? wholeNumbers;
    private readonly Ratio first;
    private readonly Ratio step;

    public SteppedRange(Field field, int line, Ratio first, Ratio step, long count)
        : base(field, line)
    {
        (this.first, this.step, Count) = (first, step, count);

        // Whole numbers below 2^53 are exact as doubles, and dividing two of them rounds only once.
        var denominator =
            first.Denominator
            / BigInteger.GreatestCommonDivisor(first.Denominator, step.Denominator)
            * step.Denominator;
        var (start, stride) = (
            first.Numerator * denominator / first.Denominator,
            step.Numerator * denominator / step.Denominator
        );
        if (BigInteger.Max(BigInteger.Abs(start) + BigInteger.Abs(stride) * count, denominator) < 1L << 53)
        {
            wholeNumbers = ((long)start, (long)stride, (double)denominator);
        }
    }

    public override long Count { get; }

    /// <summary>Exact fractions allocate, so they serve only a range in radians or with very many digits.</summary>
    public double this[long level] =>
        wholeNumbers is var (start, stride, denominator)
            ? (start + stride * level) / denominator
            : (first + step * level).ToDouble();

    public override void Apply(long level, Case values) => values[Field] = this[level];
}
