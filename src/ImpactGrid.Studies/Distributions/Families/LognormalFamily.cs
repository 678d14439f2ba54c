using ImpactGrid.Inputs.Errors;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Distributions.Families;

internal sealed class LognormalFamily() : MomentFamily("lognormal", isPositive: true)
{
    protected override IContinuousDistribution Create(double mean, double std)
    {
        var cov = std / mean;
        if (!double.IsNormal(cov * cov))
        {
            throw new BadInputException("std and mean are too many powers of ten apart. Check the units of both.");
        }

        var sigma = Math.Sqrt(SpecialFunctions.Log1p(cov * cov));
        return new Member(Math.Log(mean) - sigma * sigma / 2, sigma);
    }

    /// <param name="mu">The mean of the logarithm.</param>
    /// <param name="sigma">The standard deviation of the logarithm.</param>
    private sealed class Member(double mu, double sigma) : IContinuousDistribution
    {
        public double ShareBelow(double x) => x <= 0 ? 0 : Normal.CDF(mu, sigma, Math.Log(x));

        public double ShareAbove(double x) => x <= 0 ? 1 : Normal.CDF(-mu, sigma, -Math.Log(x));

        public double Quantile(double below) => Math.Exp(Normal.InvCDF(mu, sigma, below));

        public double UpperQuantile(double above) => Math.Exp(-Normal.InvCDF(-mu, sigma, above));
    }
}
