namespace ImpactGrid.Reporting.Pages.Scanning;

/// <summary>
/// The cases with the highest scores. They are offered in case order, and of equals the earliest wins.
/// </summary>
internal sealed class TopCases(int most)
{
    private readonly PriorityQueue<long, (double Score, long Earliness)> kept = new();
    private double lowestKept = double.NegativeInfinity;

    /// <summary>The highest first.</summary>
    public IEnumerable<long> Indices =>
        kept.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element);

    /// <summary>A score of NaN is passed over.</summary>
    public void Offer(long index, double score)
    {
        if (score > lowestKept)
        {
            Keep(index, score);
        }
    }

    private void Keep(long index, double score)
    {
        kept.Enqueue(index, (score, -index));
        if (kept.Count > most)
        {
            kept.Dequeue();
            kept.TryPeek(out _, out var lowest);
            lowestKept = lowest.Score;
        }
    }
}
