using MathNet.Numerics;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>The Gumbel distribution of largest values, which MathNet lacks.</summary>
internal sealed class GumbelFamily() : MomentFamily("gumbel")
{
    protected override IContinuousDistribution Create(double mean, double std)
    {
        var scale = std * Math.Sqrt(6) / Math.PI;
        return new Member(mean - Constants.EulerMascheroni * scale, scale);
    }

    private sealed class Member(double location, double scale) : IContinuousDistribution
    {
        public double ShareBelow(double x) => Math.Exp(-Math.Exp((location - x) / scale));

        public double ShareAbove(double x) => -SpecialFunctions.Expm1(-Math.Exp((location - x) / scale));

        public double Quantile(double below) => location - scale * Math.Log(-Math.Log(below));

        public double UpperQuantile(double above) => location - scale * Math.Log(-SpecialFunctions.Log1p(-above));
    }
}
