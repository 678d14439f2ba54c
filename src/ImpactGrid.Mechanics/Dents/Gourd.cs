using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>
/// Our reconstruction of Hoshikawa's gourd, for D = t = 1. Half the wall is three tangent arcs: the bottom turns
/// through α, the lobe through π + γ − α, and the arc under the impactor back through γ. The perimeter and the
/// closing of the curve fix the lengths, the dent fixes γ, and α is that which bends the wall least.
/// </summary>
internal readonly struct Gourd
{
    /// <summary>A bottom that turns this little is flat, and its radius is still finite.</summary>
    private const double Flat = 1e-9;

    private const double Tolerance = 1e-12;

    private readonly double alpha;
    private readonly double gamma;
    private readonly double nose;
    private readonly double bottomLength;
    private readonly double lobeRadius;
    private readonly double sinAlpha;
    private readonly double cosAlpha;
    private readonly double sinGamma;
    private readonly double cosGamma;

    private Gourd(double alpha, double gamma, double nose)
    {
        (this.alpha, this.gamma, this.nose) = (alpha, gamma, nose);
        (sinAlpha, cosAlpha) = Math.SinCos(alpha);
        (sinGamma, cosGamma) = Math.SinCos(gamma);
        (bottomLength, lobeRadius) = Close(Math.PI / 2 - nose * gamma, nose * sinGamma);
    }

    private double LobeAngle => Math.PI + gamma - alpha;

    /// <summary>How far the bottom arc runs for a unit of its length.</summary>
    private double Run => sinAlpha / alpha;

    /// <summary>How far it climbs for a unit of its length.</summary>
    private double Climb => Run * Math.Tan(alpha / 2);

    private double Height =>
        bottomLength * Climb + lobeRadius * (cosAlpha + cosGamma) - nose * sinGamma * Math.Tan(gamma / 2);

    /// <summary>Z/(D²t), for a dent and an impactor's radius that are shares of D.</summary>
    public static double Modulus(double dent, double nose)
    {
        // Below this the wall's height is lost in rounding, and Z is within 1e-9 of the circle's.
        if (dent < 1e-9)
        {
            return 1;
        }

        var slope = new BendingSlope(1 - dent, nose);
        var atFlat = slope.At(Flat);
        var alpha = atFlat >= 0 ? Flat : BracketedRoot.Find(ref slope, Flat, atFlat, Math.PI, 1, 1e-10);
        return OfHeight(alpha, 1 - dent, nose).PlasticModulus();
    }

    private static Gourd OfHeight(double alpha, double height, double nose)
    {
        var shortfall = new Shortfall(alpha, height, nose);
        return new Gourd(
            alpha,
            BracketedRoot.Find(ref shortfall, 0, height - 1, Math.Min(Math.PI, Math.PI / 2 / nose), height, Tolerance),
            nose
        );
    }

    /// <summary>
    /// The bottom length and lobe radius that together have this length and end this far from the axis.
    /// </summary>
    private (double BottomLength, double LobeRadius) Close(double length, double offset)
    {
        var radius = (Run * length - offset) / (Run * LobeAngle + sinAlpha + sinGamma);
        return (length - radius * LobeAngle, radius);
    }

    /// <summary>
    /// The derivative of ∫κ² ds by α at a constant height. ∫(κ − 2)² ds differs from that integral by a constant.
    /// </summary>
    private double SlopeOfBending()
    {
        var (s, r) = (bottomLength, lobeRadius);
        var byAlpha = Close(r, r * cosAlpha - s * (cosAlpha - Run) / alpha);
        var byGamma = Close(-(r + nose), (r + nose) * cosGamma);
        var heightByAlpha = HeightChange(byAlpha) + s * (sinAlpha - Climb) / alpha - r * sinAlpha;
        var heightByGamma = HeightChange(byGamma) - (r + nose) * sinGamma;
        var bendingByAlpha = BendingChange(byAlpha) + 2 * alpha / s - 1 / r;
        var bendingByGamma = BendingChange(byGamma) + 1 / r + 1 / nose;
        return bendingByAlpha - bendingByGamma * heightByAlpha / heightByGamma;
    }

    private double HeightChange((double Length, double Radius) change) =>
        change.Length * Climb + change.Radius * (cosAlpha + cosGamma);

    private double BendingChange((double Length, double Radius) change) =>
        -alpha * alpha * change.Length / (bottomLength * bottomLength)
        - LobeAngle * change.Radius / (lobeRadius * lobeRadius);

    private double PlasticModulus()
    {
        var underLobe = bottomLength * Climb - lobeRadius * (1 - cosAlpha);
        return 2
            * WallArc.PlasticModulus([
                new(0, bottomLength / alpha, 0, alpha),
                new(underLobe, lobeRadius, alpha, Math.PI),
                new(underLobe, lobeRadius, Math.PI - gamma, Math.PI),
                new(Height, nose, 0, gamma),
            ]);
    }

    /// <summary>How far under the wanted height the wall is, by γ. A γ that leaves no lobe is too large.</summary>
    private readonly struct Shortfall(double alpha, double height, double nose) : IFunction
    {
        public double At(double x) =>
            new Gourd(alpha, x, nose) is { lobeRadius: > 0 } gourd ? height - gourd.Height : 1;
    }

    /// <summary>
    /// The slope by α, squeezed into (−1, 1). An α with which the wall cannot come down to the height is too large.
    /// </summary>
    private readonly struct BendingSlope(double height, double nose) : IFunction
    {
        public double At(double x)
        {
            var gourd = OfHeight(x, height, nose);
            if (gourd.lobeRadius <= 0 || Math.Abs(gourd.Height - height) > 1e-10)
            {
                return 1;
            }

            var slope = gourd.SlopeOfBending();
            return slope / (1 - height + Math.Abs(slope));
        }
    }
}
