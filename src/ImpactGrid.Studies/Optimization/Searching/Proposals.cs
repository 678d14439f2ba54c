using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// Collects a group's next generation. Every design passes through here, so none is solved twice and the budget is
/// never passed.
/// </summary>
internal sealed class Proposals(IReadOnlyList<Variable> variables, int budget)
{
    private readonly HashSet<double[]> known = new(new SameValues());
    private readonly Dictionary<double[], int> families = new(new SameValues());
    private readonly int[] listed =
    [
        .. variables.Index().Where(each => each.Item.Kind != VariableKind.Gradual).Select(each => each.Index),
    ];
    private List<Candidate> generation = [];

    /// <summary>The designs so far, this generation's included.</summary>
    public int Spent => known.Count;

    public bool IsSpent => Spent >= budget;

    /// <summary>The designs in this generation.</summary>
    public int Count => generation.Count;

    /// <summary>Null where the design is known or the budget is spent.</summary>
    public Candidate? Add(double[] values)
    {
        if (IsSpent || !known.Add(values))
        {
            return null;
        }

        var family = Array.ConvertAll(listed, index => values[index]);
        families.TryAdd(family, families.Count);
        generation.Add(new Candidate(values, families[family]));
        return generation[^1];
    }

    /// <param name="position">Gives each variable's position from its number.</param>
    public Candidate? AddAt(Func<int, double> position) =>
        Add([.. variables.Select((variable, index) => variable.ValueAt(position(index)))]);

    public List<Candidate> Take()
    {
        (var taken, generation) = (generation, []);
        return taken;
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
