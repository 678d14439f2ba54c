using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Numerics;
using ImpactGrid.Mechanics.Pipes;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Mechanics.Dents;

/// <summary>
/// A dented section as an ellipse that keeps the pipe's outer perimeter. Hoshikawa et al., eqs. 9 to 11.
/// </summary>
internal static class Ellipse
{
    /// <summary>Eq. 11 ties a/D to δ/D alone, so it is solved once for all pipes.</summary>
    private static readonly CubicTable MajorAxis = new(dent =>
        dent switch
        {
            0 => 0.5,
            1 => Math.PI / 4,
            _ => Brent.FindRoot(a => Perimeter(a, (1 - dent) / 2) - Math.PI, 0.5, Math.PI / 4, 1e-14, 200),
        }
    );

    /// <summary>Eq. 9, multiplied out so that a thin wall loses no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Modulus(PipeSection pipe, double dent)
    {
        var (d, t) = pipe;
        var (a, b) = (d * MajorAxis.At(dent * (1 / d)), (d - dent) / 2);
        return 4.0 / 3 * t * (a * (2 * b - t) + (b - t) * (b - t));
    }

    /// <summary>By the arithmetic-geometric mean, which unlike a quadrature stays exact for a flat ellipse.</summary>
    private static double Perimeter(double a, double b)
    {
        var sum = (a * a + b * b) / 2;
        for (var weight = 1.0; a - b > 1e-15; weight *= 2)
        {
            sum -= weight * (a - b) * (a - b) / 4;
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        }

        return 2 * Math.PI * sum / a;
    }
}
