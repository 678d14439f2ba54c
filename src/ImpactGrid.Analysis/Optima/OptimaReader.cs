using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <summary>Finds the optima among a run's stored rows. It needs neither the solver nor the search.</summary>
public static class OptimaReader
{
    /// <summary>Null for a run that is no optimization. A run that is still going is read as of one moment.</summary>
    public static RunOptima? Read(ResultStore store, StoredRun run)
    {
        if (Goal.Of(run.Layout.Design) is not { } goal)
        {
            return null;
        }

        using var snapshot = store.Database.Snapshot();
        run = store.Runs.ByNumber(run.Number)
            ?? throw new OperationFailedException($"run {run.Number} was deleted meanwhile.");
        var designs = new DesignReader(store, run, goal);
        return new RunOptima(
            run,
            goal,
            [.. TallyGroups(store, run, goal).Select(group => group.Complete(designs, run.IsComplete))]
        );
    }

    private static List<GroupTally> TallyGroups(ResultStore store, StoredRun run, Goal goal)
    {
        string[] labels = goal.Samples is null
            ? [Goal.GenerationColumn]
            : [Goal.GenerationColumn, Goal.DesignColumn, Goal.DrawColumn];
        string[] variables = [.. goal.Variables.Select(variable => variable.Column)];
        var evaluator = new DesignEvaluator(goal, run.Layout, [.. labels, .. goal.ForEach, .. variables]);
        var (rows, groups) = (evaluator.Rows, new OrderedDictionary<string, GroupTally>());
        GroupTally? group = null;
        var block = -1L;
        foreach (var stored in store.Rows.Read(run, rows.Columns))
        {
            var source = new RowSource(stored.Numbers, stored.Texts, stored.Messages, stored.Warnings);
            for (var row = 0; row < stored.Count; row++)
            {
                if (stored.Indices[row] / goal.BlockSize != block)
                {
                    block = stored.Indices[row] / goal.BlockSize;
                    rows.Clear();
                }

                // An unfinished run can lack the very scenario that breaks a design, so only a whole block counts.
                rows.Add(source, row);
                if (rows.IsFull)
                {
                    AddBlock();
                }
            }
        }

        return [.. groups.Values];

        void AddBlock()
        {
            var settings = rows.Cells(goal.ForEach, 0);
            if (group is null || !group.Settings.SequenceEqual(settings))
            {
                var key = string.Join('\0', settings);
                group = groups.TryGetValue(key, out var known) ? known : groups[key] = new GroupTally(goal, settings);
            }

            var drawSet = goal.Samples is { } samples ? (int)rows.NumbersOf(Goal.DrawColumn)[0] / samples : 0;
            if (drawSet == 0)
            {
                var generation = (int)rows.NumbersOf(Goal.GenerationColumn)[0];
                group.Add(new ScoredDesign(block, generation, evaluator.Score()), rows.Cells(variables, 0));
            }
            else
            {
                group.AddFresh(block, (long)rows.NumbersOf(Goal.DesignColumn)[0], drawSet);
            }
        }
    }
}
