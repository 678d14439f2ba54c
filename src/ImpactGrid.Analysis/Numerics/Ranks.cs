using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Numerics;

/// <summary>Sorting and ranking of values in which NaN is an empty one.</summary>
internal static class Ranks
{
    /// <summary>The positions of the values that are not empty, from the lowest value to the highest.</summary>
    public static int[] Order(ReadOnlySpan<double> values)
    {
        var (keys, order, count) = (new double[values.Length], new int[values.Length], 0);
        for (var at = 0; at < values.Length; at++)
        {
            if (!double.IsNaN(values[at]))
            {
                (keys[count], order[count]) = (values[at], at);
                count++;
            }
        }

        Array.Sort(keys, order, 0, count);
        return count == order.Length ? order : order[..count];
    }

    /// <summary>Ranks about their mean. Equal values share the mean of their ranks.</summary>
    public static void OfSorted(ReadOnlySpan<double> sorted, Span<double> ranks)
    {
        for (var (start, end) = (0, 1); start < sorted.Length; end++)
        {
            if (end == sorted.Length || sorted[end] != sorted[start])
            {
                for (var rank = (start + end - sorted.Length) / 2.0; start < end; start++)
                {
                    ranks[start] = rank;
                }
            }
        }
    }

    /// <summary>Spearman's coefficient, with the interval of Bonett and Wright (2000).</summary>
    public static Estimate Correlation(ReadOnlySpan<double> xRanks, ReadOnlySpan<double> yRanks)
    {
        var (xx, xy, yy) = (0.0, 0.0, 0.0);
        for (var at = 0; at < xRanks.Length; at++)
        {
            var (x, y) = (xRanks[at], yRanks[at]);
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }

        var r = Math.Clamp(xy / Math.Sqrt(xx * yy), -1, 1);
        var margin = xRanks.Length > 3 ? Confidence.Z * Math.Sqrt((1 + r * r / 2) / (xRanks.Length - 3)) : double.NaN;
        return new Estimate(r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin));
    }
}
