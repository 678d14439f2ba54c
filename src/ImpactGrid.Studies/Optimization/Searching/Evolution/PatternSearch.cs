using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Evolution;

/// <summary>
/// Refines many leaders at once by mixed-variable pattern search (Audet and Dennis, 2001): it polls around each in the
/// continuous variables, on a step that shrinks, and tries the best design with its neighbors in the listed ones.
/// </summary>
internal sealed class PatternSearch(SearchSpace space, Leaders leaders, Archive archive, RandomStream random)
{
    public const double FirstStep = 0.125;

    /// <summary>Only the best design is worth the last digits. The others make way for families further down.</summary>
    private const double LastStep = 1e-6,
        LastStepOfOthers = 5e-4;

    /// <summary>In one family and generation. More would starve evolution where there are few families.</summary>
    private const int MostScouts = 4;

    /// <summary>The first family gets twice the scouts of the one this far down.</summary>
    private const int RankOffset = 8;

    private readonly IReadOnlyList<Variable> variables = space.Variables;
    private readonly int[] continuous = space.Continuous;
    private readonly Dictionary<int, (int Count, CounterRandom Scramble)> scouted = [];
    private SobolSequence? sequence;

    /// <summary>Tries the best design with other values of each listed variable, the nearest first.</summary>
    public void SwapListed(int most)
    {
        var best = leaders.Best.Values;
        var swaps =
            from distance in Enumerable.Range(1, most)
            from index in space.Listed
            from level in new[] { best[index] - distance, best[index] + distance }
            where level >= 0 && level < variables[index].Levels
            select (double[])[.. best[..index], level, .. best[(index + 1)..]];
        foreach (var values in swaps.Take(most))
        {
            archive.Add(values);
        }
    }

    /// <summary>Polls leader after leader, until this many designs are added or no leader has a step left.</summary>
    public void Poll(int count)
    {
        var full = archive.Pending + count;
        foreach (var leader in Refinable())
        {
            if (archive.Pending >= full || archive.IsSpent)
            {
                return;
            }

            var isBest = leader == leaders.Best && !leaders.IsTradeOff;
            if (leader.Step >= (isBest ? LastStep : LastStepOfOthers))
            {
                PollAround(leader);
            }
        }
    }

    /// <summary>
    /// Spreads designs over the whole range of the leading families, since a jump can hide a better stretch from every
    /// local step. A family's share falls with its rank.
    /// </summary>
    public void Scout(int count)
    {
        var families = Refinable().DistinctBy(leader => leader.Family).Take(count);
        var turns =
            from each in families.Index()
            from turn in Enumerable.Range(scouted.GetValueOrDefault(each.Item.Family).Count + 1, MostScouts)
            orderby turn * (each.Index + RankOffset)
            select each.Item;
        foreach (var leader in turns.Take(count).ToList())
        {
            ScoutOnce(leader);
        }
    }

    private IEnumerable<Candidate> Refinable() => continuous.Length == 0 ? [] : leaders.Ranked();

    // A better point becomes the leader and keeps the step that found it, so shrinking this one's step matters only if
    // none is better.
    private void PollAround(Candidate leader)
    {
        foreach (var direction in Directions())
        {
            foreach (var step in (double[])[leader.Step, -leader.Step, leader.Step / 2, -leader.Step / 2])
            {
                if (Move(leader, axis => PositionOf(leader, axis) + step * direction[axis]) is { } polled)
                {
                    polled.Step = Math.Abs(step);
                }
            }
        }

        leader.Step /= 4;
    }

    // The two ends come first: a stretch that a bound cuts short is the easiest to miss.
    private void ScoutOnce(Candidate leader)
    {
        var (count, scramble) = scouted.TryGetValue(leader.Family, out var before) ? before : (0, random.Branch());
        var points = sequence ??= new SobolSequence(Math.Min(continuous.Length, SobolSequence.MostDimensions));
        Move(leader, axis =>
            count < 2 ? count : points.Scrambled(count - 2, axis % SobolSequence.MostDimensions, scramble.Stream(axis))
        );
        scouted[leader.Family] = (count + 1, scramble);
    }

    private double PositionOf(Candidate design, int axis) =>
        variables[continuous[axis]].PositionOf(design.Values[continuous[axis]]);

    private Candidate? Move(Candidate leader, Func<int, double> position)
    {
        var values = (double[])leader.Values.Clone();
        foreach (var (axis, index) in continuous.Index())
        {
            values[index] = variables[index].ValueAt(position(axis));
        }

        return archive.Add(values);
    }

    // The axes slide along bounds but stall on a slanting constraint, so half the time they are reflected at random.
    private IEnumerable<double[]> Directions()
    {
        var normal = continuous.Select(_ => random.Uniform() - 0.5).ToArray();
        var scale = random.Uniform() < 0.5 ? 0 : 2 / normal.Sum(each => each * each);
        return normal.Select(
            (own, axis) => normal.Select((other, column) => (axis == column ? 1 : 0) - scale * own * other).ToArray()
        );
    }
}
