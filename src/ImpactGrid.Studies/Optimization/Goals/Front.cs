namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// The designs that no other beats: the Pareto front, or for one objective the best design, or with nothing feasible
/// the nearest miss. Of two equal designs the earlier stays, so a night keeps the last night's answer unless it finds a
/// better one.
/// </summary>
public sealed class Front<T>
    where T : IScored
{
    private readonly List<T> members = [];

    public IReadOnlyList<T> Members => members;

    public bool IsFeasible => members is [{ Score.IsFeasible: true }, ..];

    public void Add(T design)
    {
        // The newest members are the likeliest to be its neighbors, and so to cover it.
        if (members.FindLastIndex(member => member.Score.Covers(design.Score)) < 0)
        {
            members.RemoveAll(member => design.Score.Covers(member.Score));
            members.Add(design);
        }
    }
}
