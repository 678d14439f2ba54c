namespace ImpactGrid.Mechanics.ConcreteBeams;

/// <summary>Finds the largest size of Σ aₙ sin nx, or of Σ aₙ cos nx, for x from 0 to π.</summary>
internal sealed class SpanSeries(int count, bool cosines)
{
    // By Bernstein's inequality, the best of eight points to the shortest half wave is within 2% of the peak.
    private const int PointsPerWave = 8;
    private const double Contender = 0.98;

    private readonly double[] wave =
    [
        .. Enumerable
            .Range(0, 2 * PointsPerWave * count)
            .Select(step => double.SinPi((double)step / (PointsPerWave * count) + (cosines ? 0.5 : 0))),
    ];

    private readonly double[] sizes = new double[PointsPerWave * count + 1];

    public double MaxSize(double[] amplitudes)
    {
        var highest = 0.0;
        for (var point = 0; point < sizes.Length; point++)
        {
            var (sum, phase) = (0.0, 0);
            foreach (var amplitude in amplitudes)
            {
                phase += point;
                if (phase >= wave.Length)
                {
                    phase -= wave.Length;
                }

                sum += amplitude * wave[phase];
            }

            sizes[point] = Math.Abs(sum);
            highest = Math.Max(highest, sizes[point]);
        }

        // The size is symmetric about both ends, which gives the end points their missing neighbors.
        var (peak, last) = (highest, sizes.Length - 1);
        for (var point = 0; point <= last; point++)
        {
            if (
                sizes[point] > Contender * highest
                && sizes[point] >= sizes[Math.Abs(point - 1)]
                && sizes[point] >= sizes[last - Math.Abs(last - point - 1)]
            )
            {
                peak = Math.Max(peak, Climb(amplitudes, Math.PI * point / last, Math.PI / last));
            }
        }

        return peak;
    }

    /// <summary>
    /// Newton's method on the slope, with bisection where it would leave the neighboring points. Each step gets three
    /// derivatives from one sum.
    /// </summary>
    private double Climb(double[] amplitudes, double x, double reach)
    {
        var (low, high, peak) = (x - reach, x + reach, 0.0);
        for (var step = 0; step < 40; step++)
        {
            var (value, slope, bend) = Evaluate(amplitudes, x);
            peak = Math.Max(peak, Math.Abs(value));
            (low, high) = slope * Math.Sign(value) >= 0 ? (x, high) : (low, x);
            var next = x - slope / bend;
            var headsForPeak = Math.Sign(bend) != Math.Sign(value) && next >= low && next <= high;
            if (!headsForPeak)
            {
                next = (low + high) / 2;
            }

            if (Math.Abs(next - x) < 1e-6 * reach)
            {
                break;
            }

            x = next;
        }

        return peak;
    }

    private (double Value, double Slope, double Bend) Evaluate(double[] amplitudes, double x)
    {
        var (stepSin, stepCos) = Math.SinCos(x);
        var (sin, cos) = cosines ? (1.0, 0.0) : (0.0, 1.0);
        var (value, slope, bend) = (0.0, 0.0, 0.0);
        for (var n = 1; n <= amplitudes.Length; n++)
        {
            (sin, cos) = (sin * stepCos + cos * stepSin, cos * stepCos - sin * stepSin);
            value += amplitudes[n - 1] * sin;
            slope += amplitudes[n - 1] * n * cos;
            bend -= amplitudes[n - 1] * n * n * sin;
        }

        return (value, slope, bend);
    }
}
