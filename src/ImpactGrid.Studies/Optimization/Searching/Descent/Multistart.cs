using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching.Numerics;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>
/// Keeps several descents going side by side. They start from the best design, from the leaders of other families, and
/// from good designs that are far from any better one, and so likely to lie in another valley (Preuss, 2010).
/// </summary>
internal sealed class Multistart(SearchSpace space, Archive archive)
{
    private const int MostValleysSearched = 400,
        MostCoarseLevels = 1000;

    /// <summary>
    /// A design this near to where a descent has been, as a share of the ranges, would only repeat it.
    /// </summary>
    private const double SamePlace = 0.01;

    private readonly List<LocalDescent> running = [];
    private readonly List<(int Family, double[] Features)> visited = [];
    private readonly HashSet<string> levelsTried = [];
    private Queue<Candidate>? valleys;
    private int started;

    /// <summary>Advances every descent, and starts new ones until they take about this many designs a wave.</summary>
    /// <param name="leaders">The best design, and then those of other families.</param>
    public void Propose(int count, IEnumerable<Candidate> leaders)
    {
        valleys ??= new Queue<Candidate>(ValleyBottoms());
        foreach (var descent in running.ToList())
        {
            var goesOn = descent.Advance();
            Visit(descent.Current);
            if (!goesOn)
            {
                running.Remove(descent);
            }
        }

        var wanted = Math.Max(1, count / (space.Continuous.Length + 3));
        if (leaders.FirstOrDefault() is { } best)
        {
            StartOnNextLevels(best, wanted);
        }

        while (running.Count < wanted && !archive.IsSpent && NextStart(leaders) is { } start)
        {
            Visit(start);
            running.Add(new LocalDescent(space, archive, start, expectsNoise: started % 2 == 1));
            started++;
        }
    }

    /// <summary>
    /// A whole step of a stepped variable can be further than slopes foresee, and then no descent takes it. So the best
    /// design is moved by one step, held there, and left to settle in its other variables.
    /// </summary>
    private void StartOnNextLevels(Candidate best, int wanted)
    {
        var stepped = Array.FindAll(space.Continuous, index => space.Variables[index].Levels <= MostCoarseLevels);
        foreach (var (index, direction) in stepped.SelectMany(index => new[] { (index, -1), (index, 1) }))
        {
            var values = (double[])best.Values.Clone();
            values[index] += direction;
            var isInRange = values[index] >= 0 && values[index] < space.Variables[index].Levels;
            if (
                running.Count < wanted
                && isInRange
                && levelsTried.Add(string.Join(' ', space.Listed.Concat(stepped).Select(each => values[each])))
                && (archive.Find(values) ?? archive.Add(values)) is { } start
            )
            {
                running.Add(new LocalDescent(space, archive, start, expectsNoise: true, held: index));
            }
        }
    }

    private Candidate? NextStart(IEnumerable<Candidate> leaders)
    {
        var leader = leaders.FirstOrDefault(IsNewStart);
        while (valleys!.TryPeek(out var bottom) && !IsNewStart(bottom))
        {
            valleys.Dequeue();
        }

        var isValleysTurn = leader is null || started % 3 == 2;
        return isValleysTurn && valleys.Count > 0 ? valleys.Dequeue() : leader;
    }

    private bool IsNewStart(Candidate design)
    {
        var features = space.FeaturesOf(design.Values);
        return design.Score.IsSolved
            && !design.Score.Margins.Contains(double.NegativeInfinity)
            && !visited.Exists(place =>
                place.Family == design.Family
                && Vectors.SquaredDistance(place.Features, features) < SamePlace * SamePlace
            );
    }

    private void Visit(Candidate design) => visited.Add((design.Family, space.FeaturesOf(design.Values)));

    /// <summary>The better half of the designs, those farthest from a better one first.</summary>
    private IEnumerable<Candidate> ValleyBottoms()
    {
        var ranked = archive
            .ScoredFrom(0)
            .OrderBy(design => design.Score, Score.Order)
            .Take(Math.Min(MostValleysSearched, archive.Scored / 2))
            .ToList();
        var features = ranked.ConvertAll(design => space.FeaturesOf(design.Values));
        double DistanceToBetter(int rank) =>
            features
                .Take(rank)
                .Select(better => Vectors.SquaredDistance(better, features[rank]))
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();

        return Enumerable.Range(0, ranked.Count).OrderByDescending(DistanceToBetter).Select(rank => ranked[rank]);
    }
}
