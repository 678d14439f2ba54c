namespace ImpactGrid.Studies.Designs;

/// <summary>
/// Random numbers with no state: each is a hash of a key and a counter, so any worker can draw any of them in any
/// order. The hash is the output function of SplitMix64 (Steele, Lea and Flood, 2014). Stored runs resume on these
/// numbers, so they must never change.
/// </summary>
public readonly struct CounterRandom
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly ulong key;

    public CounterRandom(long seed) => key = Mix((ulong)seed + GoldenRatio);

    /// <summary>An independent source, such as one for each parameter.</summary>
    public CounterRandom Stream(long number) => new((long)Bits(number));

    /// <summary>
    /// The counter is hashed before it meets the key, so that no two sources are shifted copies of each other.
    /// </summary>
    public ulong Bits(long counter) => Mix(key + Mix(((ulong)counter + 1) * GoldenRatio));

    /// <summary>Strictly between 0 and 1, where every inverse distribution function is finite.</summary>
    public double Uniform(long counter) => ((long)(Bits(counter) >> 12) + 0.5) / (1L << 52);

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    public long Below(long counter, long count) => (long)Math.BigMul(Bits(counter), (ulong)count, out _);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
