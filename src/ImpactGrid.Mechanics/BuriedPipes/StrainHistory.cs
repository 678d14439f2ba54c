namespace ImpactGrid.Mechanics.BuriedPipes;

/// <summary>
/// The strains on both faces of a pipe's wall at one station, through time. Tension is positive, and the first sample
/// is the unstressed state.
/// </summary>
public sealed class StrainHistory
{
    // The trapezoid rule cuts the corner where a fiber yields. With this many steps that costs under 0.1% of the
    // energy.
    private const int RingSteps = 400;

    /// <summary>Copies the samples.</summary>
    /// <param name="times">Rising, in s.</param>
    /// <param name="inner">The inner face's strain at each time, as a ratio.</param>
    /// <param name="outer">The outer face's.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than two samples, the lengths differ, a value is not finite, or the times do not rise.
    /// </exception>
    public StrainHistory(IEnumerable<double> times, IEnumerable<double> inner, IEnumerable<double> outer)
    {
        double[] instants = [.. times];
        (Times, Inner, Outer) = (instants, [.. inner], [.. outer]);
        if (instants.Length < 2 || Inner.Count != instants.Length || Outer.Count != instants.Length)
        {
            throw new ArgumentException(
                "A history needs two times or more, and an inner and an outer strain for each."
            );
        }

        for (var i = 0; i < instants.Length; i++)
        {
            if (!double.IsFinite(instants[i] + Inner[i] + Outer[i]) || (i > 0 && instants[i] <= instants[i - 1]))
            {
                throw new ArgumentException($"Sample {i} is not finite, or its time is not after the one before.");
            }
        }
    }

    /// <summary>In s.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>The inner face's strains.</summary>
    public IReadOnlyList<double> Inner { get; }

    /// <summary>The outer face's strains.</summary>
    public IReadOnlyList<double> Outer { get; }

    /// <summary>
    /// A station of an inextensional ring that is squashed in its second mode at a steady speed: Δκ = 3w cos 2θ / R².
    /// </summary>
    /// <param name="diameter">Outside, in m.</param>
    /// <param name="thickness">In m.</param>
    /// <param name="diameterChange">How much the vertical diameter shortens, which is 2w, in m.</param>
    /// <param name="velocity">How fast it shortens, in m/s.</param>
    /// <param name="angle">θ, from the crown, in rad.</param>
    public static StrainHistory OfRing(
        double diameter,
        double thickness,
        double diameterChange,
        double velocity,
        double angle
    )
    {
        Require.Positive(diameter);
        Require.That(thickness > 0 && thickness < diameter / 2, nameof(thickness), "above 0 and below the radius");
        Require.Positive(diameterChange);
        Require.Positive(velocity);
        var duration = diameterChange / velocity;
        var radius = (diameter - thickness) / 2;
        var strain = 3 * (diameterChange / 2) * double.CosPi(2 * angle / Math.PI) / (radius * radius) * thickness / 2;
        var shares = Enumerable.Range(0, RingSteps + 1).Select(step => (double)step / RingSteps);
        return new StrainHistory(
            shares.Select(share => share * duration),
            shares.Select(share => share * strain),
            shares.Select(share => -share * strain)
        );
    }

    /// <summary>The history with its strains and its times multiplied.</summary>
    public StrainHistory Scaled(double strainScale, double timeScale) =>
        strainScale == 1 && timeScale == 1
            ? this
            : new(
                Times.Select(time => time * timeScale),
                Inner.Select(strain => strain * strainScale),
                Outer.Select(strain => strain * strainScale)
            );

    /// <summary>
    /// The strains under a centered moving average of an odd number of samples. It narrows toward the ends, which keep
    /// their values.
    /// </summary>
    public StrainHistory Smoothed(int samples)
    {
        Require.That(samples > 0 && samples % 2 == 1, nameof(samples), "odd and positive");
        return samples == 1 ? this : new(Times, Average(Inner, samples / 2), Average(Outer, samples / 2));
    }

    private static IEnumerable<double> Average(IReadOnlyList<double> values, int reach)
    {
        var sums = new double[values.Count + 1];
        for (var i = 0; i < values.Count; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        for (var i = 0; i < values.Count; i++)
        {
            var side = Math.Min(reach, Math.Min(i, values.Count - 1 - i));
            yield return (sums[i + side + 1] - sums[i - side]) / (2 * side + 1);
        }
    }
}
