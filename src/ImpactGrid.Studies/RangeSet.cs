namespace ImpactGrid.Studies;

/// <summary>A set of case indices, kept as ordered ranges that neither touch nor overlap.</summary>
public sealed class RangeSet
{
    private readonly List<CaseRange> ranges = [];

    public RangeSet(params IEnumerable<CaseRange> initial)
    {
        foreach (var range in initial)
        {
            Add(range);
        }
    }

    public IReadOnlyList<CaseRange> Ranges => ranges;

    public long Count { get; private set; }

    public bool Contains(CaseRange range)
    {
        var at = FirstEndingAfter(range.Start);
        return at < ranges.Count && ranges[at].Contains(range);
    }

    /// <summary>The parts of a range that are in the set.</summary>
    public List<CaseRange> Within(CaseRange range)
    {
        var parts = new List<CaseRange>();
        for (var at = FirstEndingAfter(range.Start); at < ranges.Count && ranges[at].Start < range.End; at++)
        {
            parts.Add(CaseRange.Between(Math.Max(range.Start, ranges[at].Start), Math.Min(range.End, ranges[at].End)));
        }

        return parts;
    }

    public void Add(CaseRange range)
    {
        if (range.Count <= 0)
        {
            return;
        }

        var (first, start, end) = (FirstEndingAfter(range.Start - 1), range.Start, range.End);
        var last = first;
        for (; last < ranges.Count && ranges[last].Start <= range.End; last++)
        {
            (start, end) = (Math.Min(start, ranges[last].Start), Math.Max(end, ranges[last].End));
            Count -= ranges[last].Count;
        }

        ranges.RemoveRange(first, last - first);
        ranges.Insert(first, CaseRange.Between(start, end));
        Count += end - start;
    }

    public void Remove(CaseRange range)
    {
        var at = FirstEndingAfter(range.Start);
        while (range.Count > 0 && at < ranges.Count && ranges[at].Start < range.End)
        {
            var cut = ranges[at];
            ranges.RemoveAt(at);
            Count -= cut.Count;
            PutBack(CaseRange.Between(cut.Start, range.Start));
            PutBack(CaseRange.Between(range.End, cut.End));
        }

        void PutBack(CaseRange rest)
        {
            if (rest.Count > 0)
            {
                ranges.Insert(at, rest);
                at++;
                Count += rest.Count;
            }
        }
    }

    private int FirstEndingAfter(long index)
    {
        var (low, high) = (0, ranges.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (ranges[middle].End > index)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
