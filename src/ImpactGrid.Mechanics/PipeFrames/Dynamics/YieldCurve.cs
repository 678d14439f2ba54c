using System.Numerics;
using System.Runtime.CompilerServices;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>Mihara's yield curve, M/Mp = cos(πn/2) with n = N/Np from −1 to 1, without a trigonometric call.</summary>
internal static class YieldCurve
{
    // cos(πn/2) / (1 − n²) in powers of n². Each coefficient is a partial sum of the cosine's Taylor coefficients.
    private const double Q1 = -0.23370055013616983;
    private const double Q2 = 0.019968957764878186;
    private const double Q3 = -8.945229984747746e-4;
    private const double Q4 = 2.4737276364651997e-5;
    private const double Q5 = -4.6476600840860855e-7;

    /// <summary>cos(πn/2) to 1e-8 of itself, and exactly 0 at n = ±1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(double n)
    {
        var x = n * n;
        var xx = x * x;
        return (1 - x) * (1 + Q1 * x + xx * (Q2 + Q3 * x + xx * (Q4 + Q5 * x)));
    }

    /// <summary>The derivative of <see cref="At"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Slope(double n)
    {
        var x = n * n;
        var xx = x * x;
        var tail = 10 * (Q5 - Q4) - 12 * Q5 * x;
        return n * (2 * (Q1 - 1) + 4 * (Q2 - Q1) * x + xx * (6 * (Q3 - Q2) + 8 * (Q4 - Q3) * x + xx * tail));
    }

    /// <summary>Just under <see cref="At"/>, by 0.004 at most, and negative for any n outside ±1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LowerBound(Vector<double> n)
    {
        var x = Vector.MinNative(n * n, new Vector<double>(2));
        return (Vector<double>.One - x) * Vector.MultiplyAddEstimate(x, new Vector<double>(Q1), Vector<double>.One);
    }
}
