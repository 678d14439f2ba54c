using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Schema;
using ImpactGrid.Storage.Services;
using ImpactGrid.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage;

/// <summary>
/// An open results database, for one thread at a time. Opening is cheap, and readers never hold up a writer.
/// </summary>
public sealed class ResultStore : IDisposable
{
    private ResultStore(Database database, TimeProvider clock)
    {
        Clock = clock;
        Database = database;
        Runs = new RunFinder(database);
        Lifecycle = new RunLifecycle(database, clock);
        Rows = new RowReader(database);
        Schedules = new ScheduleTable(database);
        Cases = new CaseLog(database);
        Workers = new WorkerTable(database, clock);
    }

    public Database Database { get; }

    public TimeProvider Clock { get; }

    public RunFinder Runs { get; }

    public RunLifecycle Lifecycle { get; }

    public RowReader Rows { get; }

    public ScheduleTable Schedules { get; }

    public WorkerTable Workers { get; }

    /// <summary>What a command that writes should say about the place of the file; null if it is a good one.</summary>
    public string? Notice => NetworkDrives.NoticeFor(Database);

    public CaseLog Cases { get; }

    /// <summary>Tells this database from others that use the same broker.</summary>
    public string Identity => Database.Scalar<string>("SELECT id FROM impactgrid_identity")!;

    public static ResultStore OpenOrCreate(string path, TimeProvider? clock = null)
    {
        var full = FullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(full)!);
        return Over(Database.Open(path, full, SqliteOpenMode.ReadWriteCreate), clock);
    }

    /// <summary>Never creates a file, so a mistyped path is an error and not an empty result.</summary>
    public static ResultStore Open(string path, TimeProvider? clock = null)
    {
        var full = FullPath(path);
        if (!File.Exists(full))
        {
            throw new BadInputException(
                "there is no such database. Run a study first, or name the file with --db.",
                path
            );
        }

        try
        {
            return Over(Database.Open(path, full, SqliteOpenMode.ReadWrite), clock);
        }
        catch (OperationFailedException fault)
            when (fault.InnerException is SqliteException { SqliteErrorCode: SQLITE_CANTOPEN or SQLITE_READONLY }
                && !SideFiles.HasLog(full)
            )
        {
            // SQLite cannot make its side files in a folder that is read-only.
            return Over(Database.OpenUnlocked(path, full), clock);
        }
    }

    /// <summary>Refused while another process is at work on the run.</summary>
    public Ledger OpenLedger(StoredRun run) => new(Database, run, Clock);

    public RunProgress ProgressOf(StoredRun run) =>
        RunProgress.Of(run, !run.IsComplete && RunLock.IsHeld(Database, run.Number), Clock.GetUtcNow());

    public void Dispose() => Database.Dispose();

    private static string FullPath(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new BadInputException($"--db needs the name of a file, such as results.db, and '{path}' is not one.");
        }

        // SQLite takes a file of one byte for an empty database and would write over it. Its own header is 100 bytes.
        return new FileInfo(path) is { Exists: true, LinkTarget: null, Length: > 0 and < 100 }
            ? throw SqliteFaults.NotOurs(path)
            : Path.GetFullPath(path);
    }

    private static ResultStore Over(Database database, TimeProvider? clock)
    {
        try
        {
            SchemaUpgrade.Apply(database);

            // A command that only reads must not wait for other readers. A run switches again, and does wait.
            database.UseWriteAheadLog(wait: false);
            return new ResultStore(database, clock ?? TimeProvider.System);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }
}
