using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <param name="Number">The block in which the search solved it.</param>
internal sealed record ScoredDesign(long Number, int Generation, Score Score) : IScored
{
    /// <summary>Where its score is from fresh draws, the first block of those.</summary>
    public long? FreshBlock { get; init; }
}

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
    private readonly FragilityTally? fragility = goal.NudgeRounds > 0 ? new FragilityTally(goal) : null;
    private readonly int[] choices = ChoicesOf(goal);

    /// <summary>
    /// Under scatter: every design by its number, and the design and the set of draws of each fresh block.
    /// </summary>
    private readonly Dictionary<long, ScoredDesign> byNumber = [];
    private readonly OrderedDictionary<long, (long Design, int DrawSet)> freshBlocks = [];
    private long tried;
    private long feasible;
    private long unsolved;
    private int generation;

    public ColumnValue[] Settings => settings;

    public void Add(ScoredDesign design, ColumnValue[] variables)
    {
        if (design.Generation != generation && tried > 0)
        {
            convergence.Add(Standing());
        }

        var score = design.Score;
        generation = design.Generation;
        tried++;
        feasible += score.IsFeasible ? 1 : 0;
        unsolved += score.IsSolved ? 0 : 1;
        front.Add(design);
        fragility?.Add(variables, score);
        for (var objective = 0; objective < leastCosts.Length && score.IsFeasible; objective++)
        {
            leastCosts[objective] = double.MinNumber(leastCosts[objective], score.Costs[objective]);
        }

        if (score is { IsSolved: true, IsFeasible: false, Costs: [var cost] })
        {
            leastCostByBroken[score.Broken] = Math.Min(cost, leastCostByBroken.GetValueOrDefault(score.Broken, cost));
        }

        // Under scatter a runner-up has not been judged on fresh draws, so none is offered.
        if (goal.Samples is not null)
        {
            byNumber[design.Number] = design;
        }
        else if (score is { IsFeasible: true, Costs: [_] })
        {
            var choice = string.Join('\0', choices.Select(index => variables[index]));
            if (!bestOfChoice.TryGetValue(choice, out var rival) || !rival.Score.Covers(score))
            {
                bestOfChoice[choice] = design;
            }
        }
    }

    public void AddFresh(long block, long design, int drawSet) => freshBlocks[block] = (design, drawSet);

    public GroupOptimum Complete(DesignReader designs, bool isFinished)
    {
        var answer = FreshFront(designs) ?? front;
        var best = answer.IsFeasible ? answer.Members.OrderBy(design => design.Score, Score.Order).ToList() : [];
        var runnersUp = bestOfChoice
            .Values.Except(best)
            .OrderBy(design => design.Score, Score.Order)
            .ThenBy(design => design.Number)
            .Take(MostRunnersUp);
        FoundDesign Described(ScoredDesign design)
        {
            var found = designs.Describe(design, Blocking(design));
            var budgetLeft = isFinished ? goal.Budget - tried : -1;
            return found with { Nudges = fragility?.NudgesOf(found.Variables, budgetLeft) ?? [] };
        }

        return new GroupOptimum(
            settings,
            new DesignCounts(tried, feasible, unsolved),
            Proven: goal is { Size: not null, Samples: null } && (isFinished || tried == goal.Size),
            [.. best.Select(Described)],
            [.. runnersUp.Select(design => designs.Describe(design))],
            answer.IsFeasible ? null : designs.Describe(answer.Members[0]),
            [.. convergence, Standing()]
        );
    }

    /// <summary>The variables in which rivals differ: the pipes, or with none the listed ones.</summary>
    private static int[] ChoicesOf(Goal goal)
    {
        var hasPipes = goal.Variables.Any(variable => variable.Kind == VariableKind.Pipe);
        var kind = hasPipes ? VariableKind.Pipe : VariableKind.Listed;
        return [.. Enumerable.Range(0, goal.Variables.Count).Where(index => goal.Variables[index].Kind == kind)];
    }

    /// <summary>The best of the designs that were judged on fresh draws, by those draws. Null where none was.</summary>
    private Front<ScoredDesign>? FreshFront(DesignReader designs)
    {
        Front<ScoredDesign>? judged = null;
        foreach (
            var (block, (number, drawSet)) in freshBlocks.Where(each => each.Value.DrawSet % Goal.FreshBlocks == 1)
        )
        {
            var isWhole = Enumerable
                .Range(0, Goal.FreshBlocks)
                .All(step => freshBlocks.GetValueOrDefault(block + step) == (number, drawSet + step));
            if (isWhole && byNumber.TryGetValue(number, out var design))
            {
                judged ??= new Front<ScoredDesign>();
                judged.Add(designs.Fresh(block, design));
            }
        }

        return judged;
    }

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
