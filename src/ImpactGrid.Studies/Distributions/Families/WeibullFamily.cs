using ImpactGrid.Inputs.Errors;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>
/// The Weibull distribution with two parameters. MathNet's has no inverse, and its CDF raises the scale to the shape,
/// which overflows for a narrow distribution.
/// </summary>
internal sealed class WeibullFamily() : MomentFamily("weibull", isPositive: true)
{
    /// <summary>The coefficients of variation for which a shape can be found reliably.</summary>
    private const double LeastCov = 1e-4,
        MostCov = 100;

    /// <summary>With t = 1 / shape, 1 + cov² = Γ(1 + 2t) / Γ(1 + t)², which rises with t.</summary>
    protected override IContinuousDistribution Create(double mean, double std)
    {
        var cov = std / mean;
        if (cov is < LeastCov or > MostCov)
        {
            throw new BadInputException(
                $"A weibull distribution needs std / mean between {LeastCov} and {MostCov}. Check the units of both."
            );
        }

        var target = Math.Sqrt(SpecialFunctions.Log1p(cov * cov));
        var t = Brent.FindRoot(
            t => Math.Sqrt(SpecialFunctions.GammaLn(1 + 2 * t) - 2 * SpecialFunctions.GammaLn(1 + t)) - target,
            lowerBound: LeastCov / 2,
            upperBound: 10,
            accuracy: 1e-10,
            maxIterations: 200
        );
        return new Member(mean / SpecialFunctions.Gamma(1 + t), t);
    }

    private sealed class Member(double scale, double t) : IContinuousDistribution
    {
        public double ShareBelow(double x) => 1 - ShareAbove(x);

        public double ShareAbove(double x) => x <= 0 ? 1 : Math.Exp(-Math.Pow(x / scale, 1 / t));

        public double Quantile(double below) => scale * Math.Pow(-SpecialFunctions.Log1p(-below), t);

        public double UpperQuantile(double above) => scale * Math.Pow(-Math.Log(above), t);
    }
}
