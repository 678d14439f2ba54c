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

    /// <summary>Gives the rows in the order their ranks, about the mean rank. Equal values share theirs.</summary>
    public static void ByRow(double[] values, int[] order, double[] ranks)
    {
        for (int start = 0, end; start < order.Length; start = end)
        {
            end = EndOfTies(values, order, start);
            foreach (var row in order.AsSpan(start..end))
            {
                ranks[row] = (start + end - order.Length) / 2.0;
            }
        }
    }

    /// <summary>
    /// Spearman's coefficient. Its interval is that of Bonett and Wright (2000), which supposes a normal pair, or the
    /// wider one that follows from each case's influence on it (Borkowf, 2002), as where the scatter fans out.
    /// </summary>
    /// <param name="x">Ranks by row, as <see cref="ByRow"/> gives them for <paramref name="xOrder"/>.</param>
    /// <param name="influence">Room for a value in each row.</param>
    public static Estimate Correlation(double[] x, int[] xOrder, double[] y, int[] yOrder, double[] influence)
    {
        var (xx, xy, yy) = (0.0, 0.0, 0.0);
        foreach (var row in xOrder)
        {
            xx += x[row] * x[row];
            xy += x[row] * y[row];
            yy += y[row] * y[row];
        }

        var norm = Math.Sqrt(xx * yy);
        var r = Math.Clamp(xy / norm, -1, 1);
        var n = xOrder.Length;
        if (n <= 3 || double.IsNaN(r))
        {
            return Estimate.Undefined with { Value = r };
        }

        foreach (var row in xOrder)
        {
            influence[row] = x[row] * y[row] / norm - r / 2 * (x[row] * x[row] / xx + y[row] * y[row] / yy);
        }

        AddShiftOfRanks(x, xOrder, y, 1 / norm, r / xx, influence);
        AddShiftOfRanks(y, yOrder, x, 1 / norm, r / yy, influence);
        var spread = new Moments();
        foreach (var row in xOrder)
        {
            spread.Add(influence[row]);
        }

        var ofSample = Math.Abs(r) < 1 ? Math.Sqrt(spread.Squares) / (1 - r * r) : 0;
        var margin = Confidence.Z * Math.Max(ofSample, Math.Sqrt((1 + r * r / 2) / (n - 3)));
        return new Estimate(r, Math.Tanh(Math.Atanh(r) - margin), Math.Tanh(Math.Atanh(r) + margin));
    }

    /// <summary>
    /// A case also counts by raising the rank of every case above it, and of those tied with it by half.
    /// </summary>
    private static void AddShiftOfRanks(
        double[] own,
        int[] order,
        double[] other,
        double perOther,
        double perOwn,
        double[] influence
    )
    {
        var below = 0.0;
        for (int start = 0, end; start < order.Length; start = end)
        {
            end = EndOfTies(own, order, start);
            var tied = 0.0;
            foreach (var row in order.AsSpan(start..end))
            {
                tied += perOther * other[row] - perOwn * own[row];
            }

            // The ranks sum to zero, so what lies above is the negative of the rest.
            foreach (var row in order.AsSpan(start..end))
            {
                influence[row] -= below + tied / 2;
            }

            below += tied;
        }
    }

    private static int EndOfTies(double[] values, int[] order, int start)
    {
        var end = start + 1;
        while (end < order.Length && values[order[end]] == values[order[start]])
        {
            end++;
        }

        return end;
    }
}
