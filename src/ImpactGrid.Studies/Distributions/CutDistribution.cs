using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Distributions;

/// <summary>
/// A distribution cut off at the study's <c>min</c> and <c>max</c>. The mean and deviation that define it are those
/// before the cut.
/// </summary>
internal sealed class CutDistribution : IContinuousDistribution
{
    /// <summary>
    /// Every normal distribution reaches below zero in theory. A share under this one is unlikely to be met even in the
    /// largest run.
    /// </summary>
    public const double Negligible = 1e-9;

    private readonly IContinuousDistribution whole;
    private readonly double min;
    private readonly double max;
    private readonly double cutBelow;
    private readonly double cutAbove;
    private readonly double kept;

    /// <exception cref="BadInputException">Nothing is left between the cuts.</exception>
    public CutDistribution(IContinuousDistribution whole, double? min, double? max)
    {
        this.whole = whole;
        (this.min, this.max) = (min ?? double.NegativeInfinity, max ?? double.PositiveInfinity);
        cutBelow = min is null ? 0 : whole.ShareBelow(min.Value);
        cutAbove = max is null ? 0 : whole.ShareAbove(max.Value);
        kept = (max is null ? 1 : whole.ShareBelow(max.Value)) - cutBelow;
        if (kept < Negligible)
        {
            throw new BadInputException(
                "min and max cut off all of the distribution, or all but a billionth. "
                    + "Check their units, or move them toward the mean."
            );
        }
    }

    public double ShareBelow(double x) =>
        x <= Math.Max(min, double.MinValue) ? 0
        : x >= Math.Min(max, double.MaxValue) ? 1
        : (whole.ShareBelow(x) - cutBelow) / kept;

    public double ShareAbove(double x) =>
        x <= Math.Max(min, double.MinValue) ? 1
        : x >= Math.Min(max, double.MaxValue) ? 0
        : (whole.ShareAbove(x) - cutAbove) / kept;

    public double Quantile(double below) => Math.Clamp(whole.Quantile(Open(cutBelow + below * kept)), min, max);

    public double UpperQuantile(double above) =>
        Math.Clamp(whole.UpperQuantile(Open(cutAbove + above * kept)), min, max);

    /// <summary>Keeps a share off 0 and 1, whose quantiles are infinite.</summary>
    private static double Open(double share) => Math.Clamp(share, double.Epsilon, Math.BitDecrement(1));
}
