using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Services;

/// <param name="Chunks">How many it has in hand.</param>
/// <param name="Solvers">Each as its name, a space and its version.</param>
public sealed record LiveWorker(string Name, int Threads, int Chunks, IReadOnlyList<string> Solvers);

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
            "SELECT name, threads, chunks, solvers FROM impactgrid_workers WHERE seen_at > $1 ORDER BY name",
            row => new LiveWorker(
                row.GetString(0),
                row.GetInt32(1),
                row.GetInt32(2),
                row.GetString(3).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            ),
            Stale
        );

    public void Update(IEnumerable<LiveWorker> live, IEnumerable<string> gone) =>
        database.Write(() =>
        {
            database.Execute("DELETE FROM impactgrid_workers WHERE seen_at <= $1", Stale);
            foreach (var name in gone)
            {
                database.Execute("DELETE FROM impactgrid_workers WHERE name = $1", name);
            }

            foreach (var worker in live)
            {
                database.Execute(
                    "INSERT OR REPLACE INTO impactgrid_workers (name, threads, chunks, solvers, seen_at) VALUES ($1, $2, $3, $4, $5)",
                    worker.Name,
                    worker.Threads,
                    worker.Chunks,
                    string.Join('\n', worker.Solvers),
                    clock.GetUtcNow()
                );
            }
        });
}
