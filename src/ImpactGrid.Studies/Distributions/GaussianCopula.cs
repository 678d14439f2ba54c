namespace ImpactGrid.Studies.Distributions;

/// <summary>Turns independent standard normal numbers into normal scores that have given rank correlations.</summary>
internal sealed class GaussianCopula
{
    /// <summary>
    /// Rounding leaves about this much of a variance that is zero, as it is beside a correlation of 1.
    /// </summary>
    private const double Rounding = 1e-12;

    /// <summary>The rows of the Cholesky factor, each as far as the diagonal.</summary>
    private readonly double[][] factor;

    private GaussianCopula(double[][] factor) => this.factor = factor;

    /// <summary>The correlation of the normal scores that gives this rank correlation (Pearson, 1907).</summary>
    public static double OfRank(double rank) => Math.Abs(rank) == 1 ? rank : 2 * Math.Sin(Math.PI * rank / 6);

    /// <summary>
    /// Null where the correlations cannot all hold. MathNet's Cholesky would also refuse a correlation of exactly 1.
    /// </summary>
    /// <param name="rankOf">The rank correlation of two different inputs, by their positions.</param>
    public static GaussianCopula? Create(int inputs, Func<int, int, double> rankOf)
    {
        var factor = new double[inputs][];
        for (var row = 0; row < inputs; row++)
        {
            var current = factor[row] = new double[row + 1];
            for (var column = 0; column < row; column++)
            {
                var rest = OfRank(rankOf(row, column)) - Dot(current, factor[column], column);
                var pivot = factor[column][column];
                if (pivot == 0 && rest * rest > Rounding)
                {
                    return null;
                }

                current[column] = pivot == 0 ? 0 : rest / pivot;
            }

            var variance = 1 - Dot(current, current, row);
            if (variance < -Rounding)
            {
                return null;
            }

            current[row] = variance < Rounding ? 0 : Math.Sqrt(variance);
        }

        return new GaussianCopula(factor);
    }

    public double Score(int input, ReadOnlySpan<double> independent) => Dot(factor[input], independent, input + 1);

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second, int length)
    {
        var sum = 0.0;
        for (var index = 0; index < length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }
}
