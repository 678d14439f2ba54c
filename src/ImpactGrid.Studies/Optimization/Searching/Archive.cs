using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// All the designs of one group, solved or proposed. Every design passes through here, so none is solved twice, none
/// breaks a condition on the inputs, and the budget is never passed.
/// </summary>
internal sealed class Archive(SearchSpace space, int budget)
{
    private readonly Dictionary<double[], Candidate> known = new(new SameValues());
    private readonly Dictionary<double[], int> families = new(new SameValues());
    private readonly List<Candidate> designs = [];
    private int scored;
    private double[]? tightening;

    /// <summary>The number of designs at which proposals stop. The last checks keep part of the budget back.</summary>
    public int Limit { get; set; } = budget;

    /// <summary>In the order of their proposal.</summary>
    public IReadOnlyList<Candidate> Designs => designs;

    public bool IsSpent => designs.Count >= Limit;

    /// <summary>How many designs have their scores. They come first.</summary>
    public int Scored
    {
        get
        {
            while (scored < designs.Count && designs[scored].HasScore)
            {
                if (tightening is not null)
                {
                    designs[scored].Record(designs[scored].Score.Tightened(tightening));
                }

                scored++;
            }

            return scored;
        }
    }

    /// <summary>How many designs are proposed and not yet solved.</summary>
    public int Pending => designs.Count - Scored;

    public List<Candidate> ScoredFrom(int first) => designs[first..Scored];

    public Candidate? Find(double[] values) => known.GetValueOrDefault(values);

    /// <summary>Null where the design is known, breaks a condition on the inputs, or the budget is spent.</summary>
    public Candidate? Add(double[] values) =>
        IsSpent || known.ContainsKey(values) || !space.Admits(values) ? null : Force(values);

    /// <summary>Adds a design that must be solved whatever the rules, such as one whose rows are stored.</summary>
    public Candidate Force(double[] values)
    {
        var family = Array.ConvertAll(space.Listed, index => values[index]);
        families.TryAdd(family, families.Count);
        var design = new Candidate(values, families[family]);
        known.TryAdd(values, design);
        designs.Add(design);
        return design;
    }

    /// <summary>Forgets the designs that are proposed and not solved.</summary>
    public void Withdraw()
    {
        foreach (var design in designs[Scored..].Where(design => Find(design.Values) == design))
        {
            known.Remove(design.Values);
        }

        designs.RemoveRange(Scored, Pending);
    }

    /// <summary>
    /// Rules out a design that failed on fresh draws. Each limit that it broke there moves in by as much as the
    /// search's draws flattered it, and by half the miss again, for every design from now on.
    /// </summary>
    public void Tighten(Candidate rejected)
    {
        var (seen, fresh) = (rejected.Score.Margins, rejected.Fresh!);
        var amounts = new double[seen.Length];
        foreach (
            var (index, cautious) in fresh.CautiousMargins.Index().Where(each => fresh.Score.Margins[each.Index] < 0)
        )
        {
            var miss = fresh.Score.Margins[index];
            var amount = seen[index] - Math.Min(cautious, miss) - miss / 2;
            amounts[index] = double.IsFinite(amount) ? amount : 0;
        }

        foreach (var design in ScoredFrom(0))
        {
            design.Record(design.Score.Tightened(amounts));
        }

        rejected.Record(rejected.Score with { Violation = Math.Max(rejected.Score.Violation, double.Epsilon) });
        tightening = tightening is null ? amounts : [.. tightening.Zip(amounts, (before, more) => before + more)];
    }

    public Front<Candidate> Front()
    {
        var front = new Front<Candidate>();
        foreach (var design in ScoredFrom(0))
        {
            front.Add(design);
        }

        return front;
    }

    private sealed class SameValues : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] obj)
        {
            var hash = 0;
            foreach (var value in obj)
            {
                hash = HashCode.Combine(hash, value);
            }

            return hash;
        }
    }
}
