using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage.Queries;

/// <summary>Until it is disposed, the connection can only read, and only within limits of time and memory.</summary>
internal sealed class QueryGuard : IDisposable
{
    public const int MaxValueBytes = 8 << 20;

    private const long MaxMemoryBytes = 256 << 20;
    private const int StepsBetweenChecks = 1000;

    private readonly Database database;
    private readonly TimeSpan limit;
    private readonly CancellationToken cancellation;
    private readonly long startedAt = Environment.TickCount64;
    private readonly long memoryBefore = sqlite3_memory_used();
    private readonly int lengthBefore;

    public QueryGuard(Database database, TimeSpan limit, CancellationToken cancellation)
    {
        (this.database, this.limit, this.cancellation) = (database, limit, cancellation);
        database.Execute("PRAGMA query_only = ON");
        lengthBefore = sqlite3_limit(Handle, SQLITE_LIMIT_LENGTH, MaxValueBytes);
        sqlite3_set_authorizer(Handle, (strdelegate_authorizer)Authorize, null);
        sqlite3_progress_handler(Handle, StepsBetweenChecks, _ => ShouldStop() ? 1 : 0, null);
    }

    public sqlite3 Handle => database.Connection.Handle!;

    /// <summary>Those behind views too.</summary>
    public HashSet<string> TablesRead { get; } = [];

    public bool Denied { get; private set; }

    /// <summary>Why the statement was interrupted, if it was.</summary>
    public Exception? Stop { get; private set; }

    public void Dispose()
    {
        sqlite3_progress_handler(Handle, 0, null, null);
        sqlite3_set_authorizer(Handle, (delegate_authorizer?)null, null);
        _ = sqlite3_limit(Handle, SQLITE_LIMIT_LENGTH, lengthBefore);
        database.Execute("PRAGMA query_only = OFF");
    }

    /// <summary>
    /// With an argument, most pragmas set something. The first group's argument only says what to describe.
    /// </summary>
    private static bool OnlyReads(string pragma, string? argument) =>
        pragma switch
        {
            "table_info"
            or "table_xinfo"
            or "table_list"
            or "index_list"
            or "index_info"
            or "index_xinfo"
            or "foreign_key_list"
            or "foreign_key_check"
            or "integrity_check"
            or "quick_check" => true,
            "application_id"
            or "auto_vacuum"
            or "collation_list"
            or "compile_options"
            or "database_list"
            or "encoding"
            or "freelist_count"
            or "function_list"
            or "journal_mode"
            or "page_count"
            or "page_size"
            or "schema_version"
            or "user_version" => argument is null,
            _ => false,
        };

    private int Authorize(object state, int action, string first, string? second, string schema, string view)
    {
        if (action == SQLITE_READ)
        {
            TablesRead.Add(first);
        }

        var allowed = action switch
        {
            SQLITE_SELECT or SQLITE_READ or SQLITE_RECURSIVE => true,
            SQLITE_FUNCTION => second is not ("load_extension" or "fts3_tokenizer"),
            SQLITE_PRAGMA => OnlyReads(first.ToLowerInvariant(), second),
            _ => false,
        };
        Denied |= !allowed;
        return allowed ? SQLITE_OK : SQLITE_DENY;
    }

    private bool ShouldStop()
    {
        if (cancellation.IsCancellationRequested)
        {
            Stop = new OperationCanceledException("the query was interrupted.", cancellation);
        }
        else if (Environment.TickCount64 - startedAt > limit.TotalMilliseconds)
        {
            Stop = new TimeoutException($"the query was stopped at its time limit of {limit.TotalSeconds} s.");
        }
        else if (sqlite3_memory_used() - memoryBefore > MaxMemoryBytes)
        {
            // SQLite's own heap limit holds for the whole process, so a greedy query would stop a run's commits too.
            Stop = new BadInputException(
                $"the query needs more than {MaxMemoryBytes >> 20} MiB of memory. Ask for fewer or shorter values."
            );
        }

        return Stop is not null;
    }
}
