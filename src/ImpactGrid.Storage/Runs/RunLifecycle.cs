using System.Security.Cryptography;
using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;

namespace ImpactGrid.Storage.Runs;

/// <summary>Creates runs, changes their state and deletes them.</summary>
public sealed class RunLifecycle(Database database, TimeProvider clock)
{
    private readonly RunFinder runs = new(database);
    private readonly RunViews views = new(database);

    /// <summary>One transaction, so that two processes which start the same study at once get the same run.</summary>
    public StoredRun FindOrCreate(Study study, RunOrigin origin) =>
        database.Write(() =>
        {
            if (runs.Matching(study) is not { } found)
            {
                return Create(study, origin);
            }

            SetPriority(found.Number, study.Priority);
            return found;
        });

    public StoredRun Create(Study study, RunOrigin origin) =>
        database.Write(() =>
        {
            views.RefuseClash(study.Name, study.Source.FileName);
            var number = database.Scalar<long>(
                """
                INSERT INTO impactgrid_runs (
                  id, study, solver, solver_version, product_version, method, seed, planned, created_at,
                  queued, nightly, scheduled_for, fingerprint, file_name, study_text, starting_designs, layout, tally,
                  status, stored, failed, cached, stored_at_start)
                VALUES (
                  $1, $2, $3, $4, $5, $6, $7, $8, $9,
                  $10, $11, $12, $13, $14, $15, $16, $17, $18,
                  'unfinished', 0, 0, 0, 0);
                SELECT last_insert_rowid()
                """,
                Guid.NewGuid().ToString(),
                study.Name,
                study.Solver.Name,
                study.Solver.Version,
                typeof(RunLifecycle).Assembly.GetName().Version!.ToString(3),
                study.Layout.Design.Method,
                study.Seed,
                study.Design.Count,
                clock.GetUtcNow(),
                origin.Queued,
                origin.Nightly,
                origin.ScheduledFor,
                study.Fingerprint,
                study.Source.FileName,
                study.Source.Text,
                origin.StartingDesigns,
                JsonSerializer.Serialize(study.Layout, StoreJson.Default.RunLayout),
                JsonSerializer.Serialize(new Tally([], []), StoreJson.Default.Tally)
            );
            foreach (var file in study.Source.Files)
            {
                database.Execute(
                    """
                    INSERT OR IGNORE INTO impactgrid_contents (hash, content) VALUES ($1, $2);
                    INSERT INTO impactgrid_files (run, name, hash) VALUES ($3, $4, $1)
                    """,
                    Convert.ToHexStringLower(SHA256.HashData(file.Content)),
                    file.Content,
                    number,
                    file.Name
                );
            }

            SetPriority(number, study.Priority);
            views.Create(number, study.Layout);
            views.Point(study.Name);
            return runs.ByNumber(number)!;
        });

    /// <summary>Starts the clock that the rate is measured by.</summary>
    public void Begin(StoredRun run) =>
        Update(run, "note = NULL, started_at = $2, stored_at_start = stored", clock.GetUtcNow());

    /// <summary>Undoes a cancel.</summary>
    /// <param name="queue">Also hands the run to the coordinator service.</param>
    public void Resume(StoredRun run, bool queue = false) =>
        Update(run, "status = 'unfinished', queued = queued OR $2", queue);

    /// <summary>The process at work on the run sees this within a second.</summary>
    public void Cancel(StoredRun run) => Update(run, "status = 'canceled', note = NULL");

    public void Note(StoredRun run, string? note) => Update(run, "note = $2", note);

    /// <summary>Takes a run from the coordinator service, which cannot go on with it.</summary>
    public void SetAside(StoredRun run, string reason) => Update(run, "queued = 0, note = $2", reason);

    /// <param name="cases">
    /// How many rows the run must have. It is the last guard against calling a run with a hole complete.
    /// </param>
    public void Complete(StoredRun run, long cases) =>
        database.Write(() =>
        {
            var stored = database.Scalar<long>("SELECT stored FROM impactgrid_runs WHERE number = $1", run.Number);
            if (stored != cases)
            {
                throw new OperationFailedException(
                    $"run {run.Number} holds {stored} rows where it should hold {cases}. "
                        + "Run the study again with --fresh."
                );
            }

            Update(run, "status = 'complete', note = NULL, planned = stored, finished_at = $2", clock.GetUtcNow());
            new SetAsideRows(database, run.Number).Discard();
            views.Point(run.Study);
        });

    public void Delete(StoredRun run)
    {
        using var held = RunLock.Take(database, run.Number);
        database.Write(() =>
        {
            views.Drop(run.Number);
            new SetAsideRows(database, run.Number).Discard();
            database.Execute(
                """
                DELETE FROM impactgrid_runs WHERE number = $1;
                DELETE FROM impactgrid_contents WHERE hash NOT IN (SELECT hash FROM impactgrid_files)
                """,
                run.Number
            );
            views.Point(run.Study);
        });

        // Each step of this pragma returns one page to the disk.
        database.Query("PRAGMA incremental_vacuum", _ => true);
    }

    private void SetPriority(long run, Priority priority) =>
        database.Execute(
            "INSERT OR REPLACE INTO impactgrid_priorities (run, priority) VALUES ($1, $2)",
            run,
            (int)priority
        );

    private void Update(StoredRun run, string assignments, params object?[] values) =>
        database.Execute(
            $"UPDATE impactgrid_runs SET {assignments} WHERE number = $1 AND status <> 'complete'",
            [run.Number, .. values]
        );
}
