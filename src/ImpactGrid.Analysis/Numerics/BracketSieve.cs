using System.Numerics;

namespace ImpactGrid.Analysis.Numerics;

/// <summary>
/// The values from <paramref name="Min"/> to <paramref name="Max"/>: how many they are, and how many lie below them.
/// </summary>
internal readonly record struct Bracket(double Min, double Max, long Count, long Below = 0);

/// <summary>
/// One pass over the values in a bracket. It keeps them if they are few, and otherwise counts them in bins.
/// </summary>
internal sealed class BracketSieve
{
    private const int BinBits = 14;

    private readonly double[]? kept;
    private readonly (double Min, double Max, long Count)[] bins = [];
    private readonly ulong firstKey;
    private readonly int shift;
    private bool sorted;

    public BracketSieve(Bracket bracket, int mostKept)
    {
        Bracket = bracket;
        firstKey = Key(bracket.Min);
        shift = Math.Max(0, BitOperations.Log2(Key(bracket.Max) - firstKey) + 1 - BinBits);
        if (bracket.Count <= mostKept)
        {
            kept = new double[bracket.Count];
        }
        else
        {
            bins = new (double, double, long)[1 << BinBits];
            Array.Fill(bins, (double.PositiveInfinity, double.NegativeInfinity, 0));
        }
    }

    public Bracket Bracket { get; }

    public long Seen { get; private set; }

    public void Add(ReadOnlySpan<double> values)
    {
        var (min, max, seen) = (Bracket.Min, Bracket.Max, Seen);
        foreach (var value in values)
        {
            // Both comparisons are made, because one alone is a coin toss to the branch predictor.
            if (!(value >= min & value <= max))
            {
                continue;
            }

            if (kept is null)
            {
                ref var bin = ref bins[(Key(value) - firstKey) >> shift];
                bin = (double.MinNative(bin.Min, value), double.MaxNative(bin.Max, value), bin.Count + 1);
            }
            else
            {
                kept[seen] = value;
            }

            seen++;
        }

        Seen = seen;
    }

    /// <summary>A narrower bracket around the value of this rank, counted from 0 among all values.</summary>
    public Bracket Narrow(long rank)
    {
        if (kept is not null)
        {
            if (!sorted)
            {
                kept.AsSpan(0, (int)Seen).Sort();
                sorted = true;
            }

            return new Bracket(kept[rank - Bracket.Below], kept[rank - Bracket.Below], 1, rank);
        }

        var (at, below) = (0, Bracket.Below);
        while (below + bins[at].Count <= rank)
        {
            below += bins[at].Count;
            at++;
        }

        return new Bracket(bins[at].Min, bins[at].Max, bins[at].Count, below);
    }

    /// <summary>
    /// Rises with the value. Bins of equal width in these keys use up 64 bits in five passes, whatever the outliers.
    /// Adding zero turns -0 into 0.
    /// </summary>
    private static ulong Key(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return bits < 0 ? (ulong)~bits : (ulong)bits | (1UL << 63);
    }
}
