using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

/// <summary>Finds the optima among a run's stored rows. It needs neither the solver nor the search.</summary>
public sealed class OptimaReader
{
    private readonly ResultStore store;
    private readonly StoredRun run;
    private readonly Goal goal;

    private OptimaReader(ResultStore store, StoredRun run, Goal goal) =>
        (this.store, this.run, this.goal) = (store, run, goal);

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
        var reader = new OptimaReader(store, run, goal);
        var groups = reader.TallyGroups();
        var rows = reader.RowsOf(groups.SelectMany(group => group.Shown));
        return new RunOptima(
            run,
            goal,
            [
                .. groups.Select(group =>
                    group.Complete((design, blocking) => rows[design.Number].Describe(design, blocking))
                ),
            ]
        );
    }

    private static ColumnValue CellOf(RowBlock block, int row, int index, Column column) =>
        column.Type == ColumnType.Text
            ? new ColumnValue(column.Name, double.NaN, block.Texts[index][row])
            : new ColumnValue(column.Name, block.Numbers[index][row], null);

    private List<GroupTally> TallyGroups()
    {
        var rivalry = goal.Variables.Any(variable => variable.Kind == VariableKind.Pipe)
            ? VariableKind.Pipe
            : VariableKind.Listed;
        string[] choices =
        [
            .. goal.Variables.Where(variable => variable.Kind == rivalry).Select(variable => variable.Column),
        ];
        var names = goal
            .Objectives.Select(objective => objective.Column)
            .Concat(goal.Constraints.SelectMany(constraint => constraint.Columns).OfType<string>())
            .Union([Goal.GenerationColumn, .. goal.ForEach, .. choices])
            .ToList();
        Column[] columns = [.. names.Select(name => run.Layout.Find(name)!)];
        var groups = new OrderedDictionary<string, GroupTally>();
        var (design, seen, score) = (-1L, 0, (Score?)null);
        foreach (var block in store.Rows.Read(run, columns))
        {
            var judge = new Judge(
                goal,
                name => block.Numbers[names.IndexOf(name)],
                name => block.Texts[names.IndexOf(name)],
                block.Messages
            );
            for (var row = 0; row < block.Count; row++)
            {
                var number = block.Indices[row] / goal.Scenarios;
                (design, seen, score) =
                    number == design
                        ? (design, seen + 1, score!.WorstWith(judge.ScoreOf(row)))
                        : (number, 1, judge.ScoreOf(row));

                // An unfinished run can lack the very scenario that breaks a design, so a design counts only when it is
                // whole.
                if (seen == goal.Scenarios)
                {
                    ColumnValue Named(string name) =>
                        CellOf(block, row, names.IndexOf(name), columns[names.IndexOf(name)]);
                    ColumnValue[] settings = [.. goal.ForEach.Select(Named)];
                    var key = string.Join('\0', settings);
                    var group = groups.TryGetValue(key, out var known)
                        ? known
                        : groups[key] = new GroupTally(goal, settings);
                    group.Add(
                        new ScoredDesign(design, (int)Named(Goal.GenerationColumn).Number, score),
                        string.Join('\0', choices.Select(Named))
                    );
                }
            }
        }

        return [.. groups.Values];
    }

    private Dictionary<long, DesignRows> RowsOf(IEnumerable<ScoredDesign> designs) =>
        WholeRows
            .Read(
                store,
                run,
                designs.SelectMany(design =>
                    Enumerable.Range(0, goal.Scenarios).Select(scenario => design.Number * goal.Scenarios + scenario)
                )
            )
            .Chunk(goal.Scenarios)
            .ToDictionary(rows => rows[0].CaseIndex / goal.Scenarios, rows => new DesignRows(goal, rows));
}
