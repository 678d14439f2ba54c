using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>The rows of a run, or those set aside from it, as the batches that a worker would have made.</summary>
public sealed class StoredCases : IStoredCases
{
    private readonly Database database;
    private readonly RunLayout layout;
    private readonly string table;

    private StoredCases(Database database, RunLayout layout, string table)
    {
        (this.database, this.layout, this.table) = (database, layout, table);
        var exists = database.Scalar<long>("SELECT count(*) FROM sqlite_master WHERE name = $1", table) > 0;
        End = exists ? database.Scalar<long>($"SELECT coalesce(max(case_index) + 1, 0) FROM {table}") : 0;
    }

    public long End { get; }

    public static StoredCases Of(Database database, StoredRun run) =>
        new(database, run.Layout, RunViews.RowsTable(run.Number));

    public static StoredCases SetAsideFrom(Database database, StoredRun run) =>
        new(database, run.Layout, SetAsideRows.TableOf(run.Number));

    public IEnumerable<RowBatch> Read(CaseRange range)
    {
        if (range.Start >= End)
        {
            yield break;
        }

        using var query = new BlockQuery(database, table, "warnings", [.. layout.StoredNumbers, .. layout.StoredTexts]);
        foreach (var block in query.Read([range]))
        {
            for (var (first, end) = (0, 1); end <= block.Count; end++)
            {
                if (end == block.Count || block.Indices[end] != block.Indices[end - 1] + 1)
                {
                    var batch = new RowBatch(layout, block.Indices[first], end - first);
                    block.CopyTo(first, batch, 0, batch.Count);
                    first = end;
                    yield return batch;
                }
            }
        }
    }
}
