using System.Numerics;

namespace ImpactGrid.Analysis.Numerics;

/// <summary>
/// An exact quantile in one pass, after Floyd and Rivest (1975). A random sample shows roughly where it lies, and only
/// the values near there are kept. The ends of the window are counted and not kept, since they can be very many.
/// </summary>
internal sealed class QuantileWindow
{
    /// <summary>In standard errors of the sample's rank. The window misses about once in 100,000 times.</summary>
    private const double Reach = 4.5;

    private readonly double probability;
    private readonly double low;
    private readonly double high;
    private readonly int mostKept;
    private readonly List<double> kept;
    private long below;
    private long atLow;
    private long atHigh;
    private bool overflowed;

    /// <param name="sample">In rising order.</param>
    /// <param name="valuesPerSampled">About how many values will come for each one in the sample.</param>
    public QuantileWindow(double probability, double[] sample, double valuesPerSampled, int mostKept)
    {
        this.probability = probability;
        this.mostKept = mostKept;
        var rank = probability * sample.Length;
        var margin = Reach * Math.Sqrt(rank * (1 - probability)) + 1;
        low = rank - margin < 0 ? double.NegativeInfinity : sample[(int)(rank - margin)];
        high = rank + margin >= sample.Length ? double.PositiveInfinity : sample[(int)(rank + margin)];

        // A fifth to spare saves doubling the list, and a window between equal ends keeps nothing.
        kept = new List<double>(low == high ? 0 : (int)Math.Min(mostKept, 1.2 * 2 * margin * valuesPerSampled));
    }

    /// <summary>The share of all values that the widest window, the median's, is expected to hold.</summary>
    public static double ShareKept(int sampleSize) => Reach / Math.Sqrt(sampleSize);

    /// <summary>NaN is passed over.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        var (lows, highs) = (new Vector<double>(low), new Vector<double>(high));
        var at = 0;
        for (; at <= values.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            var some = new Vector<double>(values[at..]);
            if ((Vector.GreaterThanOrEqual(some, lows) & Vector.LessThanOrEqual(some, highs)) == Vector<long>.Zero)
            {
                // A comparison that holds gives -1.
                below -= Vector.Sum(Vector.LessThan(some, lows));
            }
            else
            {
                AddEach(values.Slice(at, Vector<double>.Count));
            }
        }

        AddEach(values[at..]);
    }

    /// <summary>As <see cref="ExactQuantiles"/> gives it. Null where the window missed it.</summary>
    /// <param name="count">Of all the values added.</param>
    public double? Quantile(long count)
    {
        kept.Sort();
        var place = probability * (count - 1);
        return !overflowed && ValueAt((long)place) is { } lower && ValueAt((long)Math.Ceiling(place)) is { } upper
            ? ExactQuantiles.Between(lower, upper, place)
            : null;
    }

    private void AddEach(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (value < low)
            {
                below++;
            }
            else if (value == low)
            {
                atLow++;
            }
            else if (value == high)
            {
                atHigh++;
            }
            else if (value < high)
            {
                Keep(value);
            }
        }
    }

    private void Keep(double value)
    {
        overflowed |= kept.Count == mostKept;
        if (!overflowed)
        {
            kept.Add(value);
        }
    }

    private double? ValueAt(long rank)
    {
        var amongKept = rank - below - atLow;
        if (rank < below || amongKept >= kept.Count + atHigh)
        {
            return null;
        }

        if (amongKept < 0)
        {
            return low;
        }

        return amongKept < kept.Count ? kept[(int)amongKept] : high;
    }
}
