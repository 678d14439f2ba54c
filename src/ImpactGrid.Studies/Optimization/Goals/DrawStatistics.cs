using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Distributions;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>A statistic over the draws of one scenario, and its 95% interval.</summary>
internal static class DrawStatistics
{
    private const double Z = 1.959963984540054;

    /// <param name="values">
    /// For a probability, 1 where the condition holds and 0 where not. They may be reordered.
    /// </param>
    /// <returns>NaN if any value is.</returns>
    public static double Of(AggregateKind kind, double level, double[] values)
    {
        if (Array.Exists(values, double.IsNaN))
        {
            return double.NaN;
        }

        return kind switch
        {
            AggregateKind.Quantile => AtRank(values, level * values.Length),
            AggregateKind.Std => Std(values),
            _ => values.Average(),
        };
    }

    /// <summary>
    /// For independent draws. Ours are spread more evenly than those, so the interval errs on the wide side.
    /// </summary>
    public static (double Low, double High) IntervalOf(AggregateKind kind, double level, double[] values)
    {
        var (value, count) = (Of(kind, level, values), values.Length);
        if (double.IsNaN(value))
        {
            return (value, value);
        }

        switch (kind)
        {
            case AggregateKind.Probability:
                return BinomialInterval.Of((long)values.Sum(), count);
            case AggregateKind.Quantile:
                var ranks = Z * Math.Sqrt(count * level * (1 - level));
                return (AtRank(values, level * count - ranks), AtRank(values, level * count + ranks + 1));
            case AggregateKind.Std:
                // The error of a variance is that of the mean of the squared deviations.
                var mean = values.Average();
                var spread = Z * Std([.. values.Select(each => (each - mean) * (each - mean))]) / Math.Sqrt(count);
                return (Math.Sqrt(Math.Max(0, value * value - spread)), Math.Sqrt(value * value + spread));
            default:
                var error = Z * Std(values) / Math.Sqrt(count);
                return double.IsFinite(value) ? (value - error, value + error) : (value, value);
        }
    }

    /// <summary>
    /// The least value that this many are at or under. It is a value that was drawn, so it may be infinite.
    /// </summary>
    public static double AtRank(double[] values, double rank)
    {
        Array.Sort(values);
        return values[Math.Clamp((int)Math.Ceiling(rank - 1e-9), 1, values.Length) - 1];
    }

    private static double Std(double[] values)
    {
        var mean = values.Average();
        return double.IsFinite(mean)
            ? Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1))
            : double.PositiveInfinity;
    }
}
