namespace ImpactGrid.Studies.Distributions;

/// <summary>Gives each of several levels a slice of the probabilities from 0 to 1, as wide as its weight.</summary>
internal sealed class WeightedLevels
{
    /// <summary>For each level, the sum of the weights up to and including its own.</summary>
    private readonly double[] sums;

    /// <param name="weights">Each above 0.</param>
    public WeightedLevels(IReadOnlyList<double> weights)
    {
        // Dividing by the largest keeps the sum finite.
        var (largest, sum) = (weights.Max(), 0.0);
        sums = new double[weights.Count];
        for (var level = 0; level < sums.Length; level++)
        {
            sum += weights[level] / largest;
            sums[level] = sum;
        }
    }

    public int LevelAt(double probability)
    {
        var found = Array.BinarySearch(sums, probability * sums[^1]);
        return Math.Min(found >= 0 ? found + 1 : ~found, sums.Length - 1);
    }
}
