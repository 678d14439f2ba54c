using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Numerics.Vector;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>Mihara's yield curve, M/Mp = cos(πn/2) with n = N/Np, without a trigonometric call.</summary>
internal static class YieldCurve
{
    /// <summary>The curve's second derivative is this times its value, with the opposite sign.</summary>
    public const double Curvature = Math.PI * Math.PI / 4;

    // cos(πn/2) / (1 − n²) in powers of n². Each coefficient is a partial sum of the cosine's Taylor coefficients.
    private const double Q1 = -0.23370055013616983;
    private const double Q2 = 0.019968957764878186;
    private const double Q3 = -8.945229984747746e-4;
    private const double Q4 = 2.4737276364651997e-5;
    private const double Q5 = -4.6476600840860855e-7;

    /// <summary>cos(πn/2) to 1e-8 of itself. It is exactly 0 at n = ±1, and negative for any n beyond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At(Vector<double> n)
    {
        var x = MinNative(n * n, Create(2.0));
        var xx = x * x;
        var tail = MultiplyAddEstimate(xx, Line(x, Q4, Q5), Line(x, Q2, Q3));
        return (Create(1.0) - x) * MultiplyAddEstimate(xx, tail, Line(x, 1, Q1));
    }

    /// <summary>The derivative of <see cref="At(Vector{double})"/>, for n from −1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Slope(Vector<double> n)
    {
        var x = n * n;
        var xx = x * x;
        var tail = MultiplyAddEstimate(xx, Line(x, 10 * (Q5 - Q4), -12 * Q5), Line(x, 6 * (Q3 - Q2), 8 * (Q4 - Q3)));
        return n * MultiplyAddEstimate(xx, tail, Line(x, 2 * (Q1 - 1), 4 * (Q2 - Q1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(double n) => At(Create(n)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Slope(double n) => Slope(Create(n)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(Vector<double> x, double atZero, double slope) =>
        MultiplyAddEstimate(x, Create(slope), Create(atZero));
}
