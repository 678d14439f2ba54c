namespace ImpactGrid.Analysis.Numerics;

/// <summary>
/// A running mean and variance (Welford, 1962), which keeps its digits however large the mean is beside the spread.
/// </summary>
internal struct Moments
{
    private double mean;

    public long Count { get; private set; }

    /// <summary>The sum of squared deviations from the mean.</summary>
    public double Squares { get; private set; }

    public readonly double Mean => Count == 0 ? double.NaN : mean;

    public readonly double Std => Count < 2 ? double.NaN : Math.Sqrt(Squares / (Count - 1));

    public void Add(double value)
    {
        var deviation = value - mean;
        Count++;
        mean += deviation / Count;
        Squares += deviation * (value - mean);
    }

    /// <summary>
    /// Adds the values that are not empty on their reduced scale, as one group (Chan, Golub and LeVeque, 1983), which
    /// saves a division for each.
    /// </summary>
    public void Add(ReadOnlySpan<double> values, OutputScale scale)
    {
        var (count, sum, squares) = (0, 0.0, 0.0);
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                count++;
                sum += scale.Reduce(value);
            }
        }

        if (count == 0)
        {
            return;
        }

        var groupMean = sum / count;
        foreach (var value in values)
        {
            var deviation = double.IsNaN(value) ? 0 : scale.Reduce(value) - groupMean;
            squares += deviation * deviation;
        }

        var (gap, weight) = (groupMean - mean, (double)count / (Count + count));
        Squares += squares + gap * gap * Count * weight;
        mean += gap * weight;
        Count += count;
    }
}
