using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs;

/// <summary>The rows that a run held when it was taken up again. There may be gaps between them.</summary>
public interface IStoredCases
{
    /// <summary>The index after the last of them.</summary>
    long End { get; }

    /// <summary>Those within a range, in order, as batches of consecutive cases.</summary>
    IEnumerable<RowBatch> Read(CaseRange range);
}
