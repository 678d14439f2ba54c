using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Mechanics.PortalFrames;

/// <summary>
/// A column in double curvature under a moment that is linear along it. With m = M/M0 and k = κ/κ0, its sway is
/// x/x0 = 3/mj² ∫ k m dm from 0 to the end moment mj (eq. 4).
/// </summary>
internal static class ColumnBending
{
    private const double FirstYield = 2.0 / 3;

    /// <summary>Mj/M0 at a sway x/x0.</summary>
    public static double EndMoment(FrameMaterial material, double sway)
    {
        // Both laws flatten toward m = 1, so the search runs over a variable that keeps growing there, and on its
        // logarithm.
        Func<double, (double Moment, double Sway)> law = material.Rounding is { } rho
            ? log => Rounded(rho, Math.Exp(log))
            : log => Bilinear(material.HardeningRatio, Math.Exp(log));
        const double Reach = 40;
        if (sway <= law(-Reach).Sway)
        {
            return sway;
        }

        if (sway >= law(Reach).Sway)
        {
            return law(Reach).Moment;
        }

        var root = Brent.FindRoot(
            log => Math.Log(law(log).Sway / sway),
            -Reach,
            Reach,
            accuracy: 1e-11,
            maxIterations: 500
        );
        return law(root).Moment;
    }

    /// <summary>Eq. 1 at the end curvature k, with its integral in closed form.</summary>
    private static (double Moment, double Sway) Bilinear(double alpha, double k)
    {
        if (k <= FirstYield)
        {
            return (k, k);
        }

        var (b, c) = (1 - alpha, 4 * (1 - alpha) / 27);
        double Primitive(double at) =>
            alpha * at * at * (alpha * at / 3 + b / 2)
            + alpha * c * Math.Log(at)
            - 2 * b * c / at
            + 2 * c * c / (3 * at * at * at);
        var moment = alpha * k + b - c / (k * k);
        return (moment, (Math.Pow(FirstYield, 3) + 3 * (Primitive(k) - Primitive(FirstYield))) / (moment * moment));
    }

    /// <summary>Eqs. 2 and 4 at s = −ln(1 − m).</summary>
    private static (double Moment, double Sway) Rounded(double rho, double s)
    {
        // For small m the closed forms cancel, and their series take over.
        var small = s < 0.01;
        var m = small ? s * (1 - s / 2 * (1 - s / 3 * (1 - s / 4 * (1 - s / 5 * (1 - s / 6))))) : 1 - Math.Exp(-s);
        var tail = small ? Enumerable.Range(3, 7).Sum(power => Math.Pow(m, power) / power) : s - m - m * m / 2;
        return (m, (3 * rho * tail + m * m * m) / ((1 + rho) * m * m));
    }
}
