using System.Numerics;

namespace ImpactGrid.Studies.Designs.Sampling.Points;

/// <summary>
/// A shuffle of 0 to count - 1 that is never written down: a Feistel cipher on the next power of four,
/// repeated until the result is in range (cycle walking; Black and Rogaway, 2002).
/// </summary>
public readonly struct KeyedPermutation(long count, CounterRandom random)
{
    private const int Rounds = 6;

    private readonly int halfWidth = Math.Max(2, BitOperations.Log2((ulong)count) / 2 + 1);

    /// <summary>
    /// A cipher on a few bits favors some places. Turning the result by a random amount makes all of them equally
    /// likely.
    /// </summary>
    private readonly long turn = random.Below(-1, count);

    public long this[long index]
    {
        get
        {
            do
            {
                index = Encipher(index);
            } while (index >= count);
            return (long)(((ulong)index + (ulong)turn) % (ulong)count);
        }
    }

    private long Encipher(long value)
    {
        var mask = (1L << halfWidth) - 1;
        var (left, right) = (value >> halfWidth, value & mask);
        for (var round = 0; round < Rounds; round++)
        {
            (left, right) = (right, left ^ ((long)random.Bits(right * Rounds + round) & mask));
        }

        return (left << halfWidth) | right;
    }
}
