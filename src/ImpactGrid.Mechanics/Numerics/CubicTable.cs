using System.Runtime.CompilerServices;

namespace ImpactGrid.Mechanics.Numerics;

/// <summary>
/// A costly function on [0, 1], sampled once and read back by the cubic through the four nearest samples.
/// The error is about 2e-14 times the fourth derivative. Equal steps spare the search that a general spline makes.
/// </summary>
internal sealed class CubicTable
{
    private const int Steps = 1024;

    private readonly Cubic[] cubics = new Cubic[Steps];

    public CubicTable(Func<double, double> function)
    {
        var y = new double[Steps + 1];
        for (var i = 0; i <= Steps; i++)
        {
            y[i] = function((double)i / Steps);
        }

        for (var i = 0; i < Steps; i++)
        {
            var first = Math.Clamp(i - 1, 0, Steps - 3);
            var c3 = (y[first + 3] - 3 * y[first + 2] + 3 * y[first + 1] - y[first]) / 6;
            var c2 = (y[first + 2] - 2 * y[first + 1] + y[first]) / 2 + 3 * c3 * (i - first - 1);
            cubics[i] = new Cubic(y[i], y[i + 1] - y[i] - c2 - c3, c2, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x)
    {
        var i = Math.Clamp((int)(x * Steps), 0, Steps - 1);
        var s = x * Steps - i;
        ref readonly var cubic = ref cubics[i];
        return cubic.C0 + s * cubic.C1 + s * s * (cubic.C2 + s * cubic.C3);
    }

    /// <summary>C0 + C1·s + C2·s² + C3·s³, where s runs from 0 to 1 over one step.</summary>
    private readonly record struct Cubic(double C0, double C1, double C2, double C3);
}
