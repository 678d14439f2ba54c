using ImpactGrid.Studies.Parameters;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Studies.Designs.Sampling.Marginals;

/// <summary>
/// A distribution cut off at the study's <c>min</c> and <c>max</c>. The mean and deviation that define it are those
/// before the cut.
/// </summary>
internal sealed class Distribution
{
    /// <summary>The coefficients of variation for which a Weibull shape can be found reliably.</summary>
    public const double LeastWeibullCov = 1e-4,
        MostWeibullCov = 100;

    private readonly Func<double, double> cdf;
    private readonly Func<double, double> inverse;
    private readonly double min;
    private readonly double max;
    private readonly double cutBelow;

    /// <param name="stated">Parameters that <see cref="DistributionRules"/> has passed.</param>
    public Distribution(DistributionParameter stated)
    {
        (min, max) = (stated.Min ?? double.NegativeInfinity, stated.Max ?? double.PositiveInfinity);
        var (mean, std, mode) = (
            stated.Mean.GetValueOrDefault(),
            stated.Std.GetValueOrDefault(),
            stated.Mode.GetValueOrDefault()
        );
        (cdf, inverse) = stated.Distribution switch
        {
            "normal" => (x => Normal.CDF(mean, std, x), p => Normal.InvCDF(mean, std, p)),
            "lognormal" => LogNormalOf(mean, std),
            "gumbel" => GumbelOf(mean, std),
            "weibull" => WeibullOf(mean, std),
            _ => (
                x =>
                    x <= min ? 0
                    : x >= max ? 1
                    : Triangular.CDF(min, max, mode, x),
                p => Triangular.InvCDF(min, max, mode, p)
            ),
        };
        cutBelow = stated.Min is null ? 0 : cdf(min);
        Kept = (stated.Max is null ? 1 : cdf(max)) - cutBelow;
    }

    /// <summary>The share of the whole distribution that lies between <c>min</c> and <c>max</c>.</summary>
    public double Kept { get; }

    public double Quantile(double p) =>
        Math.Clamp(inverse(Math.Clamp(cutBelow + p * Kept, double.Epsilon, Math.BitDecrement(1))), min, max);

    public double ShareBelow(double x) =>
        x <= Math.Max(min, double.MinValue) ? 0
        : x >= Math.Min(max, double.MaxValue) ? 1
        : (cdf(x) - cutBelow) / Kept;

    private static (Func<double, double>, Func<double, double>) LogNormalOf(double mean, double std)
    {
        var sigma = Math.Sqrt(SpecialFunctions.Log1p(std / mean * (std / mean)));
        var mu = Math.Log(mean) - sigma * sigma / 2;
        return (x => x <= 0 ? 0 : Normal.CDF(mu, sigma, Math.Log(x)), p => Math.Exp(Normal.InvCDF(mu, sigma, p)));
    }

    /// <summary>The Gumbel distribution of largest values, which MathNet lacks.</summary>
    private static (Func<double, double>, Func<double, double>) GumbelOf(double mean, double std)
    {
        var scale = std * Math.Sqrt(6) / Math.PI;
        var location = mean - Constants.EulerMascheroni * scale;
        return (x => Math.Exp(-Math.Exp((location - x) / scale)), p => location - scale * Math.Log(-Math.Log(p)));
    }

    /// <summary>With t = 1 / shape, 1 + cov² = Γ(1 + 2t) / Γ(1 + t)², which rises with t.</summary>
    private static (Func<double, double>, Func<double, double>) WeibullOf(double mean, double std)
    {
        var target = Math.Sqrt(SpecialFunctions.Log1p(std / mean * (std / mean)));
        var t = Brent.FindRoot(
            t => Math.Sqrt(SpecialFunctions.GammaLn(1 + 2 * t) - 2 * SpecialFunctions.GammaLn(1 + t)) - target,
            LeastWeibullCov / 2,
            10,
            1e-10,
            200
        );
        var scale = mean / SpecialFunctions.Gamma(1 + t);

        // MathNet's Weibull has no inverse, and its CDF raises the scale to the shape, which overflows for a narrow
        // distribution.
        return (
            x => x <= 0 ? 0 : 1 - Math.Exp(-Math.Pow(x / scale, 1 / t)),
            p => scale * Math.Pow(-SpecialFunctions.Log1p(-p), t)
        );
    }
}
