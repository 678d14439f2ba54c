using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Studies.Optimization.Searching.Evolution;

/// <summary>
/// The order of NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002): front by front, and within a front the least
/// crowded first.
/// </summary>
internal static class ParetoOrder
{
    public static IEnumerable<Candidate> BestFirst(IEnumerable<Candidate> designs)
    {
        // In this order a design can be dominated only by those before it, so one pass finds every front.
        var fronts = new List<List<Candidate>>();
        var sorted = designs.OrderBy(design => design.Score, Score.Order).ToList();
        if (sorted is [] or [{ Score.Costs.Length: 1 }, ..])
        {
            return sorted;
        }

        foreach (var design in sorted)
        {
            if (fronts.Find(front => !front.Exists(member => member.Score.Dominates(design.Score))) is { } own)
            {
                own.Add(design);
            }
            else
            {
                fronts.Add([design]);
            }
        }

        return fronts.SelectMany(ByCrowdingDistance);
    }

    /// <summary>
    /// By crowding distance: the gap between a design's neighbors, summed over the objectives. The ends come first.
    /// </summary>
    public static IEnumerable<Candidate> ByCrowdingDistance(IReadOnlyList<Candidate> front)
    {
        var distances = new double[front.Count];
        for (var objective = 0; objective < front[0].Score.Costs.Length; objective++)
        {
            var costs = front
                .Select((design, index) => (Cost: design.Score.Costs[objective], Index: index))
                .Order()
                .ToArray();
            var range = costs[^1].Cost - costs[0].Cost;
            distances[costs[0].Index] = distances[costs[^1].Index] = double.PositiveInfinity;
            for (var place = 1; place < costs.Length - 1 && range > 0 && double.IsFinite(range); place++)
            {
                distances[costs[place].Index] += (costs[place + 1].Cost - costs[place - 1].Cost) / range;
            }
        }

        return front.Index().OrderByDescending(each => distances[each.Index]).Select(each => each.Item);
    }
}
