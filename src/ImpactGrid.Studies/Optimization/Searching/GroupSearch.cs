using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching.Evolution;
using ImpactGrid.Studies.Optimization.Searching.Surrogate;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>A design to solve once in every scenario.</summary>
/// <param name="DrawSet">Which draws to solve it on: 0 for the search's own, and any other for fresh ones.</param>
internal readonly record struct Block(Candidate Design, int DrawSet = 0);

/// <summary>
/// The search for one optimum, from its first wave to its last: the search proper, under scatter the winner's check on
/// fresh draws, and then the nudges that show how fragile it is.
/// </summary>
internal sealed class GroupSearch
{
    /// <summary>How often winners are judged on fresh draws before the search gives up.</summary>
    private const int MostChecks = 4;

    /// <summary>Of a front under scatter, only this many designs are judged again and reported.</summary>
    private const int MostOfFront = 16;

    /// <summary>The share of the budget that is kept for searching on after a winner fails its check.</summary>
    private const double CorrectionShare = 0.24;

    private readonly SearchSpace space;
    private readonly Goal goal;
    private readonly IReadOnlyList<double[]> starts;
    private readonly RandomStream random;
    private readonly Archive archive;
    private IEnumerator<Block[]> waves;
    private int drawSets;

    public GroupSearch(SearchSpace space, Goal goal, IReadOnlyList<double[]> starts, RandomStream random)
    {
        (this.space, this.goal, this.starts, this.random) = (space, goal, starts, random);
        archive = new Archive(space, goal.Budget);
        waves = Waves().GetEnumerator();
    }

    public int Spent => archive.Designs.Count;

    /// <summary>The most blocks that one group solves on fresh draws.</summary>
    public static int MostFreshBlocks(Goal goal) =>
        goal.Samples is null ? 0 : MostChecks * Goal.FreshBlocks * (goal.Objectives.Count == 1 ? 1 : MostOfFront);

    /// <summary>The designs of an ordinary wave.</summary>
    public static int WaveSizeOf(Goal goal)
    {
        var continuous = goal.Variables.Count(variable => variable.Kind == VariableKind.Continuous);
        var usual =
            goal.Algorithm == SearchAlgorithm.Surrogate
                ? SurrogateStrategy.UsualBatch(goal.Budget)
                : EvolutionStrategy.UsualWidth(goal.Budget, continuous);
        return Math.Min(goal.Batch ?? goal.Size ?? usual, goal.Size ?? goal.Budget);
    }

    /// <summary>The next wave; empty when the search is over. The last one must have its scores.</summary>
    public Block[] Next() => waves.MoveNext() ? waves.Current : [];

    /// <summary>
    /// Forgets what it has proposed and not heard of, and plans afresh from the designs that are solved.
    /// </summary>
    public void StartOver()
    {
        archive.Withdraw();
        waves.Dispose();
        waves = Waves().GetEnumerator();
    }

    /// <summary>Takes a block whose rows are stored for its own.</summary>
    public Block Adopt(double[] values, int drawSet)
    {
        drawSets = Math.Max(drawSets, drawSet);
        return drawSet == 0 ? new Block(archive.Force(values)) : new Block(new Candidate(values, 0), drawSet);
    }

    /// <summary>A design for a block that has no stored row, though later blocks have.</summary>
    public Block Filler()
    {
        archive.Limit = int.MaxValue;
        var untried = goal.Size is null
            ? new SpreadDesigns(space, archive, random).AddRandom()
            : space.AllDesigns().Select(archive.Add).FirstOrDefault(design => design is not null);
        return new Block(untried ?? archive.Force([.. space.Variables.Select(variable => variable.ValueAt(0.5))]));
    }

    private IEnumerable<Block[]> Waves()
    {
        var searchable = goal.Budget - goal.NudgeRounds * Nudges.MostOf(goal);
        return goal.Samples is null ? Search(searchable).Concat(NudgeBest()) : SearchUnderScatter(searchable);
    }

    private IEnumerable<Block[]> Search(int limit)
    {
        archive.Limit = goal.Size is null ? limit : goal.Budget;
        foreach (var values in goal.Size is null ? starts : starts.Concat(space.AllDesigns()))
        {
            archive.Add(values);
        }

        IStrategy strategy =
            goal.Algorithm == SearchAlgorithm.Surrogate
                ? new SurrogateStrategy(space, archive, random, WaveSizeOf(goal))
                : new EvolutionStrategy(space, archive, random, goal.Batch, spendsAll: goal.Algorithm is null);
        do
        {
            if (goal.Size is null && !archive.IsSpent)
            {
                strategy.Propose();
            }

            // A group with no row would vanish from the report, where it should show which condition rules it out.
            if (archive.Designs.Count == 0)
            {
                archive.Force(new SpreadDesigns(space, archive, random).NearestToAdmitted());
                archive.Limit = 1;
            }

            if (archive.Pending == 0)
            {
                yield break;
            }

            foreach (var wave in PendingWaves())
            {
                yield return wave;
            }
        } while (!archive.IsSpent);
    }

    /// <summary>
    /// A winner lies on its limits for the search's own draws, so it may well break them on others. The limits are
    /// then tightened by what the fresh draws showed, and the search goes on.
    /// </summary>
    private IEnumerable<Block[]> SearchUnderScatter(int searchable)
    {
        var step = (int)(CorrectionShare * searchable / (MostChecks - 1));
        for (var checksLeft = MostChecks - 1; checksLeft >= 0; checksLeft--)
        {
            foreach (var wave in Search(searchable - checksLeft * step))
            {
                yield return wave;
            }

            var front = archive.Front();
            var ranked = front.Members.OrderBy(design => design.Score, Score.Order).ToList();
            Candidate[] winners = front.IsFeasible ? [.. Evenly.Pick(ranked, MostOfFront)] : [];
            if (winners.Length == 0)
            {
                yield break;
            }

            var firstSet = drawSets + 1;
            drawSets += Goal.FreshBlocks;
            yield return
            [
                .. winners.SelectMany(
                    _ => Enumerable.Range(firstSet, Goal.FreshBlocks),
                    (design, set) => new Block(design, set)
                ),
            ];
            if (Array.Find(winners, design => design.Fresh!.Score.IsFeasible) is { } winner)
            {
                foreach (var wave in Nudge(winner))
                {
                    yield return wave;
                }

                yield break;
            }

            archive.Tighten(winners.MinBy(design => design.Fresh!.Score, Score.Order)!);
        }
    }

    /// <summary>A nudge can turn out better than the best design, and is then nudged in its turn.</summary>
    private IEnumerable<Block[]> NudgeBest()
    {
        Candidate? nudged = null;
        while (archive.Front() is { IsFeasible: true, Members: [var best] } && best != nudged)
        {
            nudged = best;
            foreach (var wave in Nudge(best))
            {
                yield return wave;
            }
        }
    }

    /// <summary>All the nudges of a design or none, so that the analysis can tell why one is missing.</summary>
    private Block[][] Nudge(Candidate design)
    {
        var untried = Nudges
            .Of(goal, design.Values)
            .Select(
                double[] (nudge) =>
                    [.. design.Values[..nudge.Variable], nudge.Value, .. design.Values[(nudge.Variable + 1)..]]
            )
            .Where(values => archive.Find(values) is null)
            .ToList();
        if (goal.NudgeRounds == 0 || Spent + untried.Count > goal.Budget)
        {
            return [];
        }

        foreach (var values in untried.Where(space.Admits))
        {
            archive.Force(values);
        }

        return PendingWaves();
    }

    private Block[][] PendingWaves() =>
        [.. archive.Designs.Skip(archive.Scored).Select(design => new Block(design)).Chunk(goal.Batch ?? int.MaxValue)];
}
