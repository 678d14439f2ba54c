using ImpactGrid.Solvers;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Services;

/// <summary>Where and how each case of an external solver ran, and the files that were kept from it.</summary>
public sealed class CaseLog(Database database)
{
    /// <summary>By name. Empty for a case that kept none, was copied from the cache or is not stored yet.</summary>
    public List<KeptFile> FilesOf(StoredRun run, long caseIndex) =>
        database.Query(
            "SELECT name, size, content FROM impactgrid_case_files WHERE run = $1 AND case_index = $2 ORDER BY name",
            row => new KeptFile(row.GetString(0), row.GetInt64(1), row[2] as byte[]),
            run.Number,
            caseIndex
        );

    /// <summary>The median time of the run's last thousand cases; null if none ran a program.</summary>
    public double? UsualSeconds(long run)
    {
        var seconds = database.Query(
            "SELECT seconds FROM impactgrid_case_log WHERE run = $1 ORDER BY case_index DESC LIMIT 1000",
            row => row.GetDouble(0),
            run
        );
        seconds.Sort();
        return seconds.Count == 0 ? null : seconds[seconds.Count / 2];
    }

    /// <summary>Call this in the transaction that stores the chunk's rows.</summary>
    internal void Add(StoredRun run, ChunkRows chunk, DateTimeOffset now)
    {
        foreach (var record in chunk.Records)
        {
            // A retried case has an entry already. Deleting it deletes its files too.
            database.Execute(
                """
                DELETE FROM impactgrid_case_log WHERE run = $1 AND case_index = $2;
                INSERT INTO impactgrid_case_log (run, case_index, worker, attempts, seconds, finished_at)
                VALUES ($1, $2, $3, $4, $5, $6)
                """,
                run.Number,
                record.Index,
                chunk.Worker,
                chunk.Attempt - 1 + record.Attempts,
                record.Duration.TotalSeconds,
                now
            );
            foreach (var file in record.Files)
            {
                database.Execute(
                    """
                    INSERT OR REPLACE INTO impactgrid_case_files (run, case_index, name, size, content)
                    VALUES ($1, $2, $3, $4, $5)
                    """,
                    run.Number,
                    record.Index,
                    file.Name,
                    file.Size,
                    file.Content
                );
            }
        }
    }
}
