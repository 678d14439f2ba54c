using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Distributions;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Numerics;

/// <summary>Two-sided 95% intervals.</summary>
internal static class Confidence
{
    /// <summary>The standard normal quantile that leaves <see cref="Tail"/> above it.</summary>
    public const double Z = 1.959963984540054;

    private const double Tail = 0.025;

    /// <summary>The factor on a standard error that was estimated from this many independent values.</summary>
    public static double Student(long values) =>
        values switch
        {
            < 2 => double.NaN,
            > 10_000 => Z,
            _ => StudentT.InvCDF(0, 1, values - 1, 1 - Tail),
        };

    /// <summary>Tukey's jackknife.</summary>
    /// <param name="leftOut">The estimate again, without each independent group in turn.</param>
    /// <param name="student">The <see cref="Student"/> factor for that many groups.</param>
    public static Estimate Jackknife(double value, IEnumerable<double> leftOut, double student)
    {
        var spread = new Moments();
        foreach (var each in leftOut)
        {
            spread.Add(each);
        }

        return Estimate.Around(value, student * Math.Sqrt(spread.Squares * (spread.Count - 1) / spread.Count));
    }

    /// <summary>
    /// The mean of values that are never negative, however skewed or rarely above zero. Each limit is a quantile of the
    /// Bayesian bootstrap (Rubin, 1981) with one more value, at that end of the range, standing for what was not seen.
    /// For values that are 0 or <paramref name="largest"/>, these are the limits of Clopper and Pearson.
    /// </summary>
    public static Estimate MeanOfSizes(Moments sizes, double largest)
    {
        if (sizes.Count < 2 || largest == 0)
        {
            return Estimate.Undefined with { Value = sizes.Mean };
        }

        // The further the largest value stands from the rest, the further beyond it the next may lie.
        var top = largest + (sizes.Mean > 0 ? (largest - sizes.Mean) / 2 : 0);
        var (withZero, withTop) = (sizes, sizes);
        withZero.Add(0);
        withTop.Add(top);
        return new Estimate(
            sizes.Mean,
            Math.Min(sizes.Mean, BootstrapQuantile(withZero, top, Tail)),
            Math.Max(sizes.Mean, BootstrapQuantile(withTop, top, 1 - Tail))
        );
    }

    /// <summary>The exact lower limit of a binomial probability (Clopper and Pearson, 1934).</summary>
    public static double LowestProbability(long hits, long trials) => BinomialInterval.Of(hits, trials).Low;

    public static double HighestProbability(long hits, long trials) => BinomialInterval.Of(hits, trials).High;

    /// <summary>From the beta distribution between 0 and the top that has the bootstrap's mean and variance.</summary>
    private static double BootstrapQuantile(Moments values, double top, double probability)
    {
        // Beyond this the distribution is too narrow for its quantiles to be found reliably.
        const double MostConcentration = 1e7;

        var mean = values.Mean / top;
        var variance = values.Squares / (top * top) / values.Count / (values.Count + 1);
        var concentration = mean * (1 - mean) / variance - 1;
        return concentration is > 0 and < MostConcentration
            ? top * Beta.InvCDF(mean * concentration, (1 - mean) * concentration, probability)
            : top * (mean + Normal.InvCDF(0, 1, probability) * Math.Sqrt(variance));
    }
}
