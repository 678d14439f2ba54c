using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching.Evolution;

/// <summary>
/// Keeps track of the designs worth refining. Pipes of nearly equal mass behave quite differently, so each family has
/// its own.
/// </summary>
internal sealed class Leaders(IReadOnlyList<Variable> variables)
{
    private readonly Front<Candidate> front = new();
    private readonly OrderedDictionary<int, Candidate> bestOfFamily = [];

    /// <summary>Infeasible designs that would be the best if they held.</summary>
    private readonly List<Candidate> challengers = [];

    public Candidate Best => front.Members[0];

    /// <summary>Whether there is a front to fill in, and not one best design.</summary>
    public bool IsTradeOff => front.IsFeasible && Best.Score.Costs.Length > 1;

    public void Add(IEnumerable<Candidate> designs)
    {
        foreach (var design in designs)
        {
            front.Add(design);
            if (
                !bestOfFamily.TryGetValue(design.Family, out var best)
                || Score.Order.Compare(design.Score, best.Score) < 0
            )
            {
                // A small gain, however it was found, must not send the refinement back to its widest step.
                design.Step = best is null
                    ? design.Step
                    : Math.Min(design.Step, Math.Max(best.Step, Distance(design, best)));
                bestOfFamily[design.Family] = design;
            }

            if (design.Score is { IsSolved: true, IsFeasible: false, Costs.Length: 1 })
            {
                challengers.Add(design);
            }
        }

        challengers.RemoveAll(design => front.IsFeasible && design.Score.Costs[0] >= Best.Score.Costs[0]);
    }

    /// <summary>
    /// The most promising first: by turns a family's best design, and a family's challenger that misses by least.
    /// </summary>
    public IEnumerable<Candidate> Ranked()
    {
        if (IsTradeOff)
        {
            return ParetoOrder.ByCrowdingDistance(front.Members);
        }

        var holders = bestOfFamily
            .Values.Where(design => design.Score.IsSolved)
            .OrderBy(design => design.Score, Score.Order);
        var nearest = challengers.OrderBy(design => design.Score, Score.Order).DistinctBy(design => design.Family);
        return holders.Index().Concat(nearest.Index()).OrderBy(each => each.Index).Select(each => each.Item).Distinct();
    }

    private double Distance(Candidate one, Candidate other) =>
        variables
            .Select(
                (variable, index) =>
                    Math.Abs(variable.PositionOf(one.Values[index]) - variable.PositionOf(other.Values[index]))
            )
            .Max();
}
