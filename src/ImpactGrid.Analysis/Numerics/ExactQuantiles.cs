namespace ImpactGrid.Analysis.Numerics;

/// <summary>
/// Exact quantiles of more values than memory holds. The values are shown again and again, and each pass narrows the
/// bracket around every wanted rank until what is inside can be sorted. Two passes are usual, and six are the most.
/// </summary>
internal sealed class ExactQuantiles
{
    private readonly double[] probabilities;
    private readonly int mostSorted;
    private readonly Dictionary<long, Bracket> byRank = [];
    private BracketSieve[] sieves;
    private long? count;

    /// <param name="all">Holds every value; its count may be too high.</param>
    /// <param name="mostSorted">How many values one bracket may keep in memory.</param>
    public ExactQuantiles(Bracket all, int mostSorted, params double[] probabilities)
    {
        this.probabilities = probabilities;
        this.mostSorted = mostSorted;
        sieves = [new BracketSieve(all, mostSorted)];
    }

    public bool IsDone => sieves.Length == 0;

    /// <summary>Interpolates between the two nearest ranks (Hyndman and Fan, 1996, type 7).</summary>
    public double this[double probability]
    {
        get
        {
            if (count == 0)
            {
                return double.NaN;
            }

            var place = Place(probability);
            return Between(byRank[(long)place].Min, byRank[(long)Math.Ceiling(place)].Min, place);
        }
    }

    /// <summary>The value at a place between two ranks. The clamp undoes rounding where the two are equal.</summary>
    public static double Between(double below, double above, double place) =>
        Math.Clamp(double.Lerp(below, above, place % 1), below, above);

    /// <summary>NaN is passed over.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        foreach (var sieve in sieves)
        {
            sieve.Add(values);
        }
    }

    public void EndPass()
    {
        if (count is null)
        {
            count = sieves[0].Seen;
            foreach (var place in count > 0 ? probabilities.Select(Place) : [])
            {
                byRank[(long)place] = byRank[(long)Math.Ceiling(place)] = sieves[0].Bracket;
            }
        }

        foreach (var (rank, bracket) in byRank.ToArray())
        {
            byRank[rank] = Array.Find(sieves, sieve => sieve.Bracket == bracket)?.Narrow(rank) ?? bracket;
        }

        sieves =
        [
            .. byRank
                .Values.Where(bracket => bracket.Min < bracket.Max)
                .Distinct()
                .Select(bracket => new BracketSieve(bracket, mostSorted)),
        ];
    }

    private double Place(double probability) => probability * (count!.Value - 1);
}
