using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>A chunk's rows, and who made them.</summary>
/// <param name="Worker">A worker's name, or <see cref="Cache"/>.</param>
public sealed record ChunkRows(RowBatch Rows, string Worker, int Attempt = 1)
{
    public const string Cache = "cache";

    /// <summary>One for each case that ran an external program.</summary>
    public IReadOnlyList<CaseRecord> Records { get; init; } = [];
}

/// <summary>
/// The one writer of a run's rows. It holds the run's lock, and records each chunk in the transaction that stores it.
/// </summary>
public sealed class Ledger : IDisposable
{
    private readonly Database database;
    private readonly StoredRun run;
    private readonly TimeProvider clock;
    private readonly IDisposable held;
    private readonly Checkpointer checkpointer;
    private RowInserter? inserter;

    public Ledger(Database database, StoredRun run, TimeProvider clock)
    {
        (this.database, this.run, this.clock) = (database, run, clock);

        database.UseWriteAheadLog(wait: true);

        // Room for a whole commit, because pages that spill from the cache may be logged twice.
        database.Execute("PRAGMA cache_size = -16384");
        held = RunLock.Take(database, run.Number);
        checkpointer = new Checkpointer(database);
    }

    public RangeSet Committed() => new(Entries().Select(entry => entry.Range));

    /// <summary>The index of the first stored case in the range that was solved, if there is one.</summary>
    public long? FirstSolved(CaseRange range) =>
        database.Scalar<long?>(
            $"""
            SELECT case_index FROM {RunViews.RowsTable(run.Number)}
            WHERE case_index >= $1 AND case_index < $2 AND message IS NULL LIMIT 1
            """,
            range.Start,
            range.End
        );

    /// <summary>Durable when it returns. A chunk that repeats any stored case is dropped whole.</summary>
    /// <returns>The chunks that were stored.</returns>
    public List<ChunkRows> Commit(IEnumerable<ChunkRows> chunks)
    {
        var stored = database.Write(() => Store(chunks));
        checkpointer.Committed(stored.Sum(chunk => chunk.Rows.Count));
        return stored;
    }

    /// <summary>
    /// Takes the unsolved cases out of the rows and the ledger, so that resuming the run solves them again.
    /// </summary>
    /// <returns>How many there were.</returns>
    public long ReopenUnsolved() =>
        database.Write(() =>
        {
            var table = RunViews.RowsTable(run.Number);

            // Consecutive indices differ from their row numbers by the same amount, which groups them into ranges.
            var unsolved = new RangeSet(
                database.Query(
                    $"""
                    SELECT min(case_index), count(*)
                    FROM (
                      SELECT case_index, case_index - row_number() OVER (ORDER BY case_index) AS streak
                      FROM {table} WHERE {RunViews.IsUnsolved})
                    GROUP BY streak ORDER BY 1
                    """,
                    row => new CaseRange(row.GetInt64(0), row.GetInt64(1))
                )
            );
            if (unsolved.Count == 0)
            {
                return 0;
            }

            foreach (var entry in Entries().Where(entry => unsolved.Within(entry.Range).Count > 0))
            {
                var kept = new RangeSet(entry.Range);
                foreach (var range in unsolved.Within(entry.Range))
                {
                    kept.Remove(range);
                }

                database.Execute(
                    "DELETE FROM impactgrid_chunks WHERE run = $1 AND start = $2",
                    run.Number,
                    entry.Range.Start
                );
                foreach (var range in kept.Ranges)
                {
                    Enter(entry with { Range = range });
                }
            }

            database.Execute(
                $"""
                DELETE FROM impactgrid_case_log
                WHERE run = $1 AND case_index IN (SELECT case_index FROM {table} WHERE {RunViews.IsUnsolved});
                DELETE FROM {table} WHERE {RunViews.IsUnsolved};
                UPDATE impactgrid_runs SET stored = stored - $2, failed = 0, status = 'unfinished', finished_at = NULL
                WHERE number = $1
                """,
                run.Number,
                unsolved.Count
            );
            new RunViews(database).Point(run.Study);
            return unsolved.Count;
        });

    /// <summary>
    /// For a run that goes in waves, whose later cases follow from the earlier results: sets aside every row from the
    /// first unsolved one on, so that resuming the run goes on from there.
    /// </summary>
    /// <param name="mostCases">The most that the run can take, which may be more than it took.</param>
    /// <returns>How many cases were unsolved.</returns>
    public long ReopenFromFirstUnsolved(long mostCases) =>
        database.Write(() =>
        {
            var unsolved = $"FROM {RunViews.RowsTable(run.Number)} WHERE {RunViews.IsUnsolved}";
            var count = database.Scalar<long>($"SELECT count(*) {unsolved}");
            if (count == 0)
            {
                return 0;
            }

            var first = database.Scalar<long>($"SELECT min(case_index) {unsolved}");
            new SetAsideRows(database, run.Number).TakeFrom(first);
            var tally = new Tally([], []);
            foreach (var rows in StoredCases.Of(database, run).Read(new CaseRange(0, first)))
            {
                tally.Add(rows);
            }

            database.Execute(
                """
                DELETE FROM impactgrid_chunks WHERE run = $1 AND start >= $2;
                UPDATE impactgrid_chunks SET count = $2 - start WHERE run = $1 AND start + count > $2;
                UPDATE impactgrid_runs SET
                  stored = (SELECT coalesce(sum(count), 0) FROM impactgrid_chunks WHERE run = $1),
                  cached = (SELECT coalesce(sum(count), 0) FROM impactgrid_chunks WHERE run = $1 AND worker = $3),
                  planned = max(planned, $4), failed = 0, tally = $5, status = 'unfinished', finished_at = NULL
                WHERE number = $1
                """,
                run.Number,
                first,
                ChunkRows.Cache,
                mostCases,
                JsonSerializer.Serialize(tally, StoreJson.Default.Tally)
            );
            new RunViews(database).Point(run.Study);
            return count;
        });

    public void Dispose()
    {
        checkpointer.Dispose();
        inserter?.Dispose();
        held.Dispose();
    }

    private List<ChunkRows> Store(IEnumerable<ChunkRows> chunks)
    {
        inserter ??= new RowInserter(database, run);
        var tally = JsonSerializer.Deserialize(
            database.Scalar<string>("SELECT tally FROM impactgrid_runs WHERE number = $1", run.Number)!,
            StoreJson.Default.Tally
        )!;
        var stored = new List<ChunkRows>();
        foreach (var chunk in chunks.OrderBy(chunk => chunk.Rows.Start))
        {
            var range = new CaseRange(chunk.Rows.Start, chunk.Rows.Count);
            var endBefore = database.Scalar<long>(
                "SELECT start + count FROM impactgrid_chunks WHERE run = $1 AND start < $2 ORDER BY start DESC LIMIT 1",
                run.Number,
                range.End
            );
            if (endBefore <= range.Start)
            {
                inserter.Insert(chunk.Rows);
                Enter(new Entry(range, chunk.Worker, chunk.Attempt, Sql.Time(clock.GetUtcNow())));
                new CaseLog(database).Add(run, chunk, clock.GetUtcNow());
                tally.Add(chunk.Rows);
                stored.Add(chunk);
            }
        }

        database.Execute(
            """
            UPDATE impactgrid_runs SET stored = stored + $2, failed = failed + $3, cached = cached + $4, tally = $5
            WHERE number = $1
            """,
            run.Number,
            stored.Sum(chunk => chunk.Rows.Count),
            stored.Sum(chunk => chunk.Rows.Messages.Count(message => message is not (null or RowBatch.Skipped))),
            stored.Where(chunk => chunk.Worker == ChunkRows.Cache).Sum(chunk => chunk.Rows.Count),
            JsonSerializer.Serialize(tally, StoreJson.Default.Tally)
        );
        return stored;
    }

    private List<Entry> Entries() =>
        database.Query(
            "SELECT start, count, worker, attempt, committed_at FROM impactgrid_chunks WHERE run = $1 ORDER BY start",
            row => new Entry(
                new CaseRange(row.GetInt64(0), row.GetInt64(1)),
                row.GetString(2),
                row.GetInt32(3),
                row.GetString(4)
            ),
            run.Number
        );

    private void Enter(Entry entry) =>
        database.Execute(
            """
            INSERT INTO impactgrid_chunks (run, start, count, worker, attempt, committed_at)
            VALUES ($1, $2, $3, $4, $5, $6)
            """,
            run.Number,
            entry.Range.Start,
            entry.Range.Count,
            entry.Worker,
            entry.Attempt,
            entry.CommittedAt
        );

    private sealed record Entry(CaseRange Range, string Worker, int Attempt, string CommittedAt);
}
