using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Distributions.Families;

internal sealed class NormalFamily() : MomentFamily("normal")
{
    protected override IContinuousDistribution Create(double mean, double std) => new Member(mean, std);

    private sealed class Member(double mean, double std) : IContinuousDistribution
    {
        public double ShareBelow(double x) => Normal.CDF(mean, std, x);

        public double ShareAbove(double x) => Normal.CDF(-mean, std, -x);

        public double Quantile(double below) => Normal.InvCDF(mean, std, below);

        public double UpperQuantile(double above) => -Normal.InvCDF(-mean, std, above);
    }
}
