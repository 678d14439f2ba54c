using ImpactGrid.Analysis.Results;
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
        values < 2 ? double.NaN
        : values > 10_000 ? Z
        : StudentT.InvCDF(0, 1, values - 1, 1 - Tail);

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

    /// <summary>The exact lower limit of a binomial probability (Clopper and Pearson, 1934).</summary>
    public static double LowestProbability(long hits, long trials) =>
        hits == 0 ? 0 : Beta.InvCDF(hits, trials - hits + 1, Tail);

    public static double HighestProbability(long hits, long trials) =>
        hits == trials ? 1 : Beta.InvCDF(hits + 1, trials - hits, 1 - Tail);
}
