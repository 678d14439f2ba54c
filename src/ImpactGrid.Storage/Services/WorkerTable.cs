using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Services;

/// <param name="Chunks">How many it has in hand.</param>
/// <param name="Solvers">Each as its name, a space and its version.</param>
/// <param name="Benched">Why it is given no cases of some solver; null for a worker in good standing.</param>
public sealed record LiveWorker(
    string Name,
    int Threads,
    int Chunks,
    IReadOnlyList<string> Solvers,
    string? Benched = null
);

/// <summary>Consecutive cases that a worker is solving. Slow cases go out one to a chunk.</summary>
/// <param name="Case">The index of the first.</param>
public sealed record RunningChunk(long Run, long Case, long Count, string Worker, DateTimeOffset StartedAt);

/// <summary>
/// The workers that a coordinator hears from, noted so that other processes on the database can show them.
/// </summary>
public sealed class WorkerTable(Database database, TimeProvider clock)
{
    public static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(5);

    /// <summary>Entries outlive a killed coordinator, so old ones do not count.</summary>
    private DateTimeOffset Stale => clock.GetUtcNow() - (3 * RefreshEvery);

    public List<LiveWorker> Live() =>
        database.Query(
            """
            SELECT name, threads, chunks, solvers, reason
            FROM impactgrid_workers LEFT JOIN impactgrid_benches ON worker = name
            WHERE seen_at > $1 ORDER BY name
            """,
            row => new LiveWorker(
                row.GetString(0),
                row.GetInt32(1),
                row.GetInt32(2),
                row.GetString(3).Split('\n', StringSplitOptions.RemoveEmptyEntries),
                row[4] as string
            ),
            Stale
        );

    /// <summary>Oldest first, so that a hung case is at the top.</summary>
    public List<RunningChunk> Running() =>
        database.Query(
            """
            SELECT run, start, count, worker, started_at
            FROM impactgrid_running JOIN impactgrid_workers ON name = worker
            WHERE seen_at > $1 ORDER BY started_at, run, start
            """,
            row => new RunningChunk(
                row.GetInt64(0),
                row.GetInt64(1),
                row.GetInt64(2),
                row.GetString(3),
                Sql.Time(row[4]).GetValueOrDefault()
            ),
            Stale
        );

    /// <param name="gone">Workers that this coordinator noted before and no longer hears from.</param>
    public void Update(IEnumerable<LiveWorker> live, IEnumerable<string> gone) =>
        database.Write(() =>
        {
            database.Execute("DELETE FROM impactgrid_workers WHERE seen_at <= $1", Stale);
            foreach (var name in gone)
            {
                database.Execute("DELETE FROM impactgrid_workers WHERE name = $1", name);
            }

            database.Execute(
                """
                DELETE FROM impactgrid_benches WHERE worker NOT IN (SELECT name FROM impactgrid_workers);
                DELETE FROM impactgrid_running WHERE worker NOT IN (SELECT name FROM impactgrid_workers)
                """
            );
            foreach (var worker in live)
            {
                Save(worker);
            }
        });

    /// <summary>Replaces what is noted as running for these runs. Another process may have others.</summary>
    public void UpdateRunning(IEnumerable<long> runs, IEnumerable<RunningChunk> running) =>
        database.Write(() =>
        {
            foreach (var run in runs)
            {
                database.Execute("DELETE FROM impactgrid_running WHERE run = $1", run);
            }

            foreach (var chunk in running)
            {
                Save(chunk);
            }
        });

    private void Save(LiveWorker worker) =>
        database.Execute(
            """
            INSERT OR REPLACE INTO impactgrid_workers (name, threads, chunks, solvers, seen_at)
            VALUES ($1, $2, $3, $4, $5);
            DELETE FROM impactgrid_benches WHERE worker = $1;
            INSERT INTO impactgrid_benches (worker, reason) SELECT $1, $6 WHERE $6 IS NOT NULL
            """,
            worker.Name,
            worker.Threads,
            worker.Chunks,
            string.Join('\n', worker.Solvers),
            clock.GetUtcNow(),
            worker.Benched
        );

    private void Save(RunningChunk chunk) =>
        database.Execute(
            """
            INSERT OR REPLACE INTO impactgrid_running (worker, run, start, count, started_at)
            VALUES ($1, $2, $3, $4, $5)
            """,
            chunk.Worker,
            chunk.Run,
            chunk.Case,
            chunk.Count,
            chunk.StartedAt
        );
}
