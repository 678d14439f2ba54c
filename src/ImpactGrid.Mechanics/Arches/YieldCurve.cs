using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>
/// A pipe yields where |M|/Mp = cos(πN / 2Np). Mihara, eq. 1. Here m = M/Mp and ν = πN/(2Np), so that it reads
/// |m| = cos ν.
/// </summary>
internal static class YieldCurve
{
    /// <summary>ν at the squash load Np.</summary>
    private const double Squash = Math.PI / 2;

    /// <summary>
    /// How far the forces are outside the curve: |m| − cos ν. Past the squash load the cosine goes on as its tangent,
    /// which keeps the measure convex.
    /// </summary>
    public static double Excess(double m, double nu)
    {
        var capacity = Math.Abs(nu) <= Squash ? Math.Cos(nu) : Squash - Math.Abs(nu);
        return Math.Abs(m) - capacity;
    }

    /// <summary>The same for several sections at once, where m is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Excess(Vector<double> m, Vector<double> nu)
    {
        var size = Vector.Abs(nu);
        var capped = Vector.MinNative(size, Vector.Create(Squash));
        return m - Cos(capped) + (size - capped);
    }

    /// <summary>The tangent at ν, as the limit |m| + Slope · ν ≤ Bound. Eqs. 2 and 3.</summary>
    public static (double Slope, double Bound) Tangent(double nu)
    {
        var touching = Math.Clamp(nu, -Squash, Squash);
        var (sin, cos) = Math.SinCos(touching);
        return (sin, cos + touching * sin);
    }

    /// <summary>
    /// Taylor's series to x¹⁸, within 4e-15 up to π/2. It is a few times faster than a cosine that has to reduce its
    /// argument.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cos(Vector<double> x)
    {
        var s = x * x;
        var (s2, s4) = (s * s, s * s * (s * s));
        var low = Line(1, -1.0 / 2, s) + s2 * Line(1.0 / 24, -1.0 / 720, s);
        var middle = Line(1.0 / 40320, -1.0 / 3628800, s) + s2 * Line(1.0 / 479001600, -1.0 / 87178291200, s);
        return low + s4 * (middle + s4 * Line(1.0 / 20922789888000, -1.0 / 6402373705728000, s));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(double constant, double slope, Vector<double> x) =>
        Vector.Create(constant) + slope * x;
}
