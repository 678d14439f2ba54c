using System.Numerics;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.Sampling;

/// <summary>
/// One sample, repeated for each group. The groups share their random numbers, so what differs between two of them is
/// not the luck of the draw.
/// </summary>
internal sealed class GroupedDesign(IndexedDesign sample, ForEach groups) : IndexedDesign
{
    private readonly long casesInGroup = sample.Count;

    public override long Count { get; } = CaseLimit.Require((BigInteger)sample.Count * groups.Count);

    public override IReadOnlyList<Field> Varied { get; } = [.. groups.Varied, .. sample.Varied];

    public override void Fill(long index, Case values)
    {
        var (group, indexInGroup) = Math.DivRem(index, casesInGroup);
        groups.Apply(group, values);
        sample.Fill(indexInGroup, values);
    }

    public override DesignRecord Describe()
    {
        var record = sample.Describe();
        return record with { Factors = [.. groups.Factors, .. record.Factors] };
    }
}
