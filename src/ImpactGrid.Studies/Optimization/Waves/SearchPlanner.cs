using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching;

namespace ImpactGrid.Studies.Optimization.Waves;

/// <summary>
/// Runs the searches of all groups in step, so that each generation is one wide wave of cases. A resumed run is
/// replayed. If its stored designs are not those that the replay asks for, because another version or another kind of
/// processor chose them, they are adopted as they are, and the search goes on from what they show.
/// </summary>
internal sealed class SearchPlanner(
    Goal goal,
    RunLayout layout,
    IReadOnlyList<GroupSearch> groups,
    StoredDesigns decoder
) : IWavePlanner
{
    /// <summary>
    /// A larger generation is asked for in parts, since all the rows of one part are in memory at once.
    /// </summary>
    public const int MostCasesAtOnce = 100_000;

    private readonly DesignEvaluator evaluator = new(goal, layout, []);
    private readonly DesignEvaluator freshEvaluator = new(
        goal,
        layout,
        [],
        goal.Samples is null ? 1 : Goal.FreshBlocks
    );
    private readonly Queue<Turn> waiting = [];
    private Turn[] asked = [];
    private IStoredCases? stored;
    private int generation = -1;
    private long nextBlock;

    public void Resume(IStoredCases stored, IStoredCases setAside)
    {
        if (goal.Algorithm is null)
        {
            // No replay would come upon the designs that a retry has set aside, so those are adopted too.
            Adopt(decoder.Read(stored, 0).Concat(decoder.Read(setAside, 0)));
        }
        else
        {
            this.stored = stored;
        }
    }

    public double[] Ask()
    {
        if (waiting.Count == 0)
        {
            PlanGeneration();
        }

        if (stored is not null && !AgreesWith(stored))
        {
            Adopt(decoder.Read(stored, nextBlock));
        }

        asked = [.. Enumerable.Range(0, NextPartSize).Select(_ => waiting.Dequeue())];
        var points = new List<double>();
        var samples = goal.Samples ?? 1;
        foreach (var (turnGeneration, group, (design, drawSet)) in asked)
        {
            design.Number ??= nextBlock;
            nextBlock++;
            for (var row = 0; row < goal.BlockSize; row++)
            {
                var (scenario, sample) = Math.DivRem(row, samples);
                new SearchPoint(
                    turnGeneration,
                    design.Number.Value,
                    group,
                    scenario,
                    drawSet * samples + sample
                ).AppendTo(points, design.Values);
            }
        }

        return [.. points];
    }

    public void Tell(RowBatch results)
    {
        var source = RowSource.Of(results, evaluator.Rows.Columns);
        foreach (var (index, (_, _, (design, drawSet))) in asked.Index())
        {
            var judge = drawSet == 0 ? evaluator : freshEvaluator;
            if (drawSet == 0 || drawSet % Goal.FreshBlocks == 1 || judge.Rows.IsFull)
            {
                judge.Rows.Clear();
            }

            for (var row = 0; row < goal.BlockSize; row++)
            {
                judge.Rows.Add(source, index * goal.BlockSize + row);
            }

            if (drawSet == 0)
            {
                design.Record(judge.Score());
            }
            else if (judge.Rows.IsFull)
            {
                design.Fresh = new FreshScore(judge.Score(), judge.CautiousMargins());
            }
        }
    }

    private int NextPartSize => Math.Min(waiting.Count, MostCasesAtOnce / goal.BlockSize);

    private void PlanGeneration()
    {
        generation++;

        // The groups share nothing, and the workers stand idle meanwhile.
        var waves = new Block[groups.Count][];
        Parallel.For(0, groups.Count, group => waves[group] = groups[group].Next());
        foreach (var (group, wave) in waves.Index())
        {
            foreach (var block in wave)
            {
                waiting.Enqueue(new Turn(generation, group, block));
            }
        }
    }

    /// <summary>
    /// Whether the stored rows, as far as there are any, belong to the blocks that are asked for next.
    /// </summary>
    private bool AgreesWith(IStoredCases cases)
    {
        if (nextBlock * goal.BlockSize >= cases.End)
        {
            return true;
        }

        var next = waiting.Take(NextPartSize).ToList();
        return next.Count > 0
            && decoder
                .Read(cases, nextBlock, next.Count)
                .All(found =>
                {
                    var (_, group, (design, drawSet)) = next[(int)(found.Block - nextBlock)];
                    return (found.Group, found.DrawSet) == (group, drawSet)
                        && found.Values.SequenceEqual(design.Values);
                });
    }

    private void Adopt(IEnumerable<StoredDesign> found)
    {
        var byBlock = found.DistinctBy(design => design.Block).ToDictionary(design => design.Block);
        stored = null;
        waiting.Clear();
        foreach (var group in groups)
        {
            group.StartOver();
        }

        // The stored designs go in first, so that no filler repeats one.
        var turns = byBlock.Values.OrderBy(design => design.Block).ToDictionary(design => design.Block, Adopted);
        var end = byBlock.Keys.DefaultIfEmpty(-1).Max() + 1;
        for (var block = nextBlock; block < end; block++)
        {
            if (!turns.TryGetValue(block, out var turn))
            {
                var group = Enumerable.Range(0, groups.Count).MinBy(each => groups[each].Spent);
                turn = new Turn(Math.Max(generation, 0), group, groups[group].Filler());
            }

            generation = Math.Max(generation, turn.Generation);
            waiting.Enqueue(turn);
        }
    }

    private Turn Adopted(StoredDesign found)
    {
        var block = groups[found.Group].Adopt(found.Values, found.DrawSet);
        block.Design.Number = found.Number;
        return new Turn(found.Generation, found.Group, block);
    }

    private readonly record struct Turn(int Generation, int Group, Block Block);
}
