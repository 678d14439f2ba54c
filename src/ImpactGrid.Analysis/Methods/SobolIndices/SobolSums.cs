namespace ImpactGrid.Analysis.Methods.SobolIndices;

/// <summary>
/// The sums over blocks from which one output's Sobol indices follow. With A and B a block's two points and Aᵢ the
/// point A with input i from B: the first order is the mean of (B - mean)(Aᵢ - A) (Saltelli et al., 2010), the total
/// the mean of (Aᵢ - A)² / 2 (Jansen, 1999), and the second order the mean of (Bᵢ - B)(Aⱼ - A), which is Saltelli's
/// (2002) with the first orders taken out inside each block. Each is over the variance.
/// </summary>
internal sealed class SobolSums(int factors, bool secondOrder)
{
    // Places in the sums. Three follow for each factor, and then one for each ordered pair.
    private const int Points = 0;
    private const int Values = 1;
    private const int Squares = 2;
    private const int PerFactor = 3;

    private readonly double[] sums = new double[PerFactor + 3 * factors + (secondOrder ? factors * factors : 0)];

    public bool IsEmpty => sums[Points] == 0;

    /// <summary>
    /// How many times a block gives each first-order and total term: the second-order cases give them again with A and
    /// B exchanged.
    /// </summary>
    private int Sides => secondOrder ? 2 : 1;

    private double Blocks => sums[Points] / 2;

    private double Mean => sums[Values] / sums[Points];

    /// <summary>NaN where the points A and B all gave the same value, up to the rounding of the sums.</summary>
    private double Variance
    {
        get
        {
            var spread = sums[Squares] - sums[Values] * Mean;
            return spread > 1e-12 * sums[Squares] ? spread / (sums[Points] - 1) : double.NaN;
        }
    }

    public double First(int factor) => (sums[At(factor)] - Mean * sums[At(factor) + 1]) / (Sides * Blocks * Variance);

    public double Total(int factor) => sums[At(factor) + 2] / (2 * Sides * Blocks * Variance);

    public double Second(int factor, int other) =>
        (sums[At(factor, other)] + sums[At(other, factor)]) / (2 * Blocks * Variance);

    public void Add(ReadOnlySpan<double> y)
    {
        var (a, b) = (y[0], y[1]);
        sums[Points] += 2;
        sums[Values] += a + b;
        sums[Squares] += a * a + b * b;
        for (var i = 0; i < factors; i++)
        {
            AddChange(i, y[2 + i] - a, b);
            if (secondOrder)
            {
                var change = y[2 + factors + i] - b;
                AddChange(i, change, a);
                for (var j = 0; j < factors; j++)
                {
                    sums[At(i, j)] += change * (y[2 + j] - a);
                }
            }
        }
    }

    public void Add(SobolSums other)
    {
        for (var at = 0; at < sums.Length; at++)
        {
            sums[at] += other.sums[at];
        }
    }

    private static int At(int factor) => PerFactor + 3 * factor;

    private int At(int factor, int other) => At(factors) + factor * factors + other;

    private void AddChange(int factor, double change, double donor)
    {
        sums[At(factor)] += donor * change;
        sums[At(factor) + 1] += change;
        sums[At(factor) + 2] += change * change;
    }
}
