namespace ImpactGrid.Studies;

/// <summary>Consecutive case indices.</summary>
public readonly record struct CaseRange(long Start, long Count)
{
    /// <summary>One past the last index.</summary>
    public long End => Start + Count;

    public static CaseRange Between(long start, long end) => new(start, end - start);

    public bool Contains(CaseRange other) => Start <= other.Start && other.End <= End;
}
