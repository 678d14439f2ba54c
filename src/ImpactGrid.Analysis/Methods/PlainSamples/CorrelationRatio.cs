using ImpactGrid.Analysis.Numerics;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>
/// A first-order Sobol index from a sample as it is: the share of y's variance that x alone explains (after Plischke,
/// Borgonovo and Smith, 2013). The sample is cut into slices of x. A line in each slice, instead of a mean, follows a
/// curved response with few slices, and counting the degrees of freedom takes out what the lines would explain of pure
/// noise.
/// </summary>
internal static class CorrelationRatio
{
    /// <summary>With fewer cases left over than this, after fitting, there is no telling signal from noise.</summary>
    private const int LeastFreedom = 8;

    /// <param name="x">In rising order.</param>
    /// <param name="categories">Whether x only names groups, so that each value is a slice of its own.</param>
    /// <param name="residuals">Room for as many values.</param>
    public static Estimate Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y, bool categories, Span<double> residuals)
    {
        var n = x.Length;
        var (sliceSize, freedom) = (categories ? 1 : (int)Math.Ceiling(n / Math.Round(Math.Cbrt(n))), n);
        for (int start = 0, end; start < n; start = end)
        {
            for (end = Math.Min(n, start + sliceSize); end < n && x[end] == x[end - 1];)
            {
                end++;
            }

            freedom -= FitLine(x[start..end], y[start..end], residuals[start..end]);
        }

        if (freedom < LeastFreedom)
        {
            return Estimate.Undefined;
        }

        var (mean, total, left) = (Mean(y), 0.0, 0.0);
        for (var at = 0; at < n; at++)
        {
            (total, left) = (total + (y[at] - mean) * (y[at] - mean), left + residuals[at] * residuals[at]);
        }

        // The delta method: the variance of a ratio of two means follows from each case's influence on it.
        var scatter = 0.0;
        for (var at = 0; at < n; at++)
        {
            var influence = residuals[at] * residuals[at] - left / total * (y[at] - mean) * (y[at] - mean);
            scatter += influence * influence;
        }

        // Evenly spread points hold less noise than random ones, so for an idle input the correction overshoots zero.
        var inflation = (n - 1.0) / freedom;
        return Estimate.Around(
            Math.Max(0, 1 - inflation * left / total),
            Confidence.Z * inflation * Math.Sqrt(scatter) / total
        );
    }

    /// <returns>How many coefficients the line took.</returns>
    private static int FitLine(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> residuals)
    {
        var (meanX, meanY, xx, xy) = (Mean(x), Mean(y), 0.0, 0.0);
        for (var at = 0; at < x.Length; at++)
        {
            (xx, xy) = (xx + (x[at] - meanX) * (x[at] - meanX), xy + (x[at] - meanX) * (y[at] - meanY));
        }

        var slope = xx > 0 ? xy / xx : 0;
        for (var at = 0; at < x.Length; at++)
        {
            residuals[at] = y[at] - meanY - slope * (x[at] - meanX);
        }

        return xx > 0 ? 2 : 1;
    }

    /// <summary>Measured from the first value, so that the mean of equal values is exactly that value.</summary>
    private static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value - values[0];
        }

        return values[0] + sum / values.Length;
    }
}
