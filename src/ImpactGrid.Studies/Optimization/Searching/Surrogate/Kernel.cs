namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// The covariance of a response at two designs: a Matérn 5/2 term with a length scale for each feature, a linear trend,
/// and noise. The trend carries a power law far beyond the data, and the noise absorbs jumps.
/// </summary>
/// <param name="Logarithms">Those of the length scales, then of the trend's and the noise's variance.</param>
internal sealed record Kernel(double[] Logarithms)
{
    public int Features => Logarithms.Length - 2;

    /// <summary>Five over the square of each length scale.</summary>
    public double[] Weights { get; } = [.. Logarithms[..^2].Select(logarithm => 5 * Math.Exp(-2 * logarithm))];

    /// <summary>As a multiple of the Matérn term's variance.</summary>
    public double Trend { get; } = Math.Exp(Logarithms[^2]);

    /// <summary>As a multiple of the Matérn term's variance.</summary>
    public double Noise { get; } = Math.Exp(Logarithms[^1]);

    /// <summary>The likeliest kernel before any data.</summary>
    public static Kernel Usual(int features) =>
        new([.. Enumerable.Range(0, features + 2).Select(index => PriorOf(index, features).Mean)]);

    /// <summary>
    /// The normal prior of one logarithm, and its bounds. Distances grow with the root of the number of features, and
    /// so do the length scales (Hvarfner, Hellsten and Nardi, 2024).
    /// </summary>
    public static (double Mean, double Std, double Least, double Most) PriorOf(int index, int features) =>
        (index - features) switch
        {
            < 0 => (Math.Log(0.3 * Math.Sqrt(features)), 1, Math.Log(0.02), Math.Log(30)),
            0 => (0, 3, Math.Log(1e-3), Math.Log(1e4)),
            _ => (Math.Log(1e-5), 4, Math.Log(1e-9), Math.Log(0.3)),
        };
}
