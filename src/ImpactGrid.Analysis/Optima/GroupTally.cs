using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

internal sealed record ScoredDesign(long Number, int Generation, Score Score) : IScored;

/// <summary>
/// Picks the designs worth showing from those of one group, as they stream past in the order that they were tried.
/// </summary>
internal sealed class GroupTally(Goal goal, ColumnValue[] settings)
{
    private const int MostRunnersUp = 3;

    private readonly Front<ScoredDesign> front = new();
    private readonly Dictionary<string, ScoredDesign> bestOfChoice = [];
    private readonly Dictionary<ulong, double> leastCostByBroken = [];
    private readonly List<GenerationBest> convergence = [];
    private readonly double[] leastCosts = [.. goal.Objectives.Select(_ => double.NaN)];
    private long tried,
        feasible,
        failed;
    private int generation;

    /// <summary>The designs whose rows <see cref="Complete"/> needs.</summary>
    public IEnumerable<ScoredDesign> Shown =>
        front.IsFeasible ? front.Members.Concat(RunnersUp) : front.Members.Take(1);

    private IEnumerable<ScoredDesign> RunnersUp =>
        bestOfChoice
            .Values.Except(front.Members)
            .OrderBy(design => design.Score, Score.Order)
            .ThenBy(design => design.Number)
            .Take(MostRunnersUp);

    /// <param name="choice">Equal for designs that are not rivals of each other, such as one pipe at two rises.</param>
    public void Add(ScoredDesign design, string choice)
    {
        if (design.Generation != generation && tried > 0)
        {
            convergence.Add(Standing());
        }

        var score = design.Score;
        (generation, tried, feasible, failed) = (
            design.Generation,
            tried + 1,
            feasible + (score.IsFeasible ? 1 : 0),
            failed + (score.IsSolved ? 0 : 1)
        );
        front.Add(design);
        for (var objective = 0; objective < leastCosts.Length && score.IsFeasible; objective++)
        {
            leastCosts[objective] = double.MinNumber(leastCosts[objective], score.Costs[objective]);
        }

        if (score is { IsSolved: true, IsFeasible: false, Costs: [var cost] })
        {
            leastCostByBroken[score.Broken] = Math.Min(cost, leastCostByBroken.GetValueOrDefault(score.Broken, cost));
        }
        else if (
            score is { IsFeasible: true, Costs: [_] }
            && !(bestOfChoice.TryGetValue(choice, out var rival) && rival.Score.Covers(score))
        )
        {
            bestOfChoice[choice] = design;
        }
    }

    /// <param name="describe">Is given a bit for each constraint that rules out a better design.</param>
    public GroupOptimum Complete(Func<ScoredDesign, ulong, FoundDesign> describe) =>
        new(
            settings,
            new DesignCounts(tried, feasible, failed),
            Proven: tried == goal.Size,
            front.IsFeasible
                ?
                [
                    .. front
                        .Members.OrderBy(design => design.Score, Score.Order)
                        .Select(design => describe(design, Blocking(design))),
                ]
                : [],
            [.. RunnersUp.Select(design => describe(design, 0))],
            front.IsFeasible ? null : describe(front.Members[0], 0),
            [.. convergence, Standing()]
        );

    // With a catalog or a jump, the best design can have room to spare on the very constraint that stops it from being
    // lighter. So the better designs tell which govern: those among them that break the fewest constraints.
    private ulong Blocking(ScoredDesign best) =>
        leastCostByBroken
            .Where(each => each.Value < best.Score.Costs[0])
            .GroupBy(each => ulong.PopCount(each.Key), each => each.Key)
            .MinBy(alike => alike.Key)
            ?.Aggregate((all, broken) => all | broken)
        ?? 0;

    private GenerationBest Standing() =>
        new(generation, tried, [.. leastCosts.Zip(goal.Objectives, (cost, objective) => objective.Signed(cost))]);
}
