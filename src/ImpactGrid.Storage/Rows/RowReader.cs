using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>Unsolved cases that share the first line of their message.</summary>
/// <param name="FirstMessage">The whole message of the first of them.</param>
public sealed record UnsolvedGroup(string Reason, long Cases, long FirstCase, string FirstMessage);

/// <summary>Reads a run's rows in constant memory.</summary>
public sealed class RowReader(Database database)
{
    /// <summary>The same block comes back each time with new rows, so copy what must outlive a step.</summary>
    /// <param name="columns">Any of the run's columns, fixed ones too.</param>
    /// <param name="ranges">The cases to read, in the order given; all if null.</param>
    public IEnumerable<RowBlock> Read(
        StoredRun run,
        IReadOnlyList<Column> columns,
        IEnumerable<CaseRange>? ranges = null
    )
    {
        using var query = new BlockQuery(database, RunViews.RowsTable(run.Number), "warnings", columns);
        foreach (var block in query.Read(ranges ?? [new CaseRange(0, long.MaxValue)]))
        {
            yield return block;
        }
    }

    /// <summary>Consecutive cases as a worker made them. All of them must be stored.</summary>
    public RowBatch ReadBatch(StoredRun run, CaseRange range)
    {
        var batch = new RowBatch(run.Layout, range.Start, checked((int)range.Count));
        var row = 0;
        foreach (var block in Read(run, [.. run.Layout.StoredNumbers, .. run.Layout.StoredTexts], [range]))
        {
            block.CopyTo(0, batch, row, block.Count);
            row += block.Count;
        }

        return row == batch.Count
            ? batch
            : throw new InvalidOperationException(
                $"Run {run.Number} lacks rows between {range.Start} and {range.End}."
            );
    }

    /// <summary>The commonest reasons first.</summary>
    public List<UnsolvedGroup> Unsolved(StoredRun run, int most) =>
        database.Query(
            $"""
            SELECT substr(message, 1, instr(message || char(10), char(10)) - 1), count(*), min(case_index), message
            FROM {RunViews.RowsTable(run.Number)} WHERE {RunViews.IsUnsolved} GROUP BY 1 ORDER BY 2 DESC, 3 LIMIT $1
            """,
            row => new UnsolvedGroup(row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetString(3)),
            most
        );

    public bool Has(StoredRun run, long caseIndex) =>
        database.Scalar<long>($"SELECT count(*) FROM {run.View} WHERE case_index = $1", caseIndex) > 0;
}
