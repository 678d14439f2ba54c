using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Sqlite;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage.Queries;

/// <summary>
/// One statement of a user's SQL, read row by row from one snapshot. The store serves nothing else until it is
/// disposed.
/// </summary>
public sealed class ReadOnlyQuery : IDisposable
{
    public static readonly TimeSpan DefaultLimit = TimeSpan.FromSeconds(30);

    private readonly Database database;
    private readonly string sql;
    private readonly IDisposable snapshot;
    private QueryGuard? guard;
    private sqlite3_stmt? statement;
    private nint handle;

    /// <summary>What the next <see cref="Read"/> finds, where that is known without stepping.</summary>
    private bool? knownStep;

    private ReadOnlyQuery(Database database, string sql)
    {
        (this.database, this.sql) = (database, sql);
        snapshot = database.Snapshot();
    }

    /// <summary>
    /// A name that repeats is numbered, as in mass_kg and mass_kg_2, so that no reader keeps only one of the two.
    /// </summary>
    public IReadOnlyList<string> Columns { get; private set; } = [];

    /// <summary>A sentence for each unfinished run that the statement reads.</summary>
    public IReadOnlyList<string> Notices { get; private set; } = [];

    public long RowsRead { get; private set; }

    public SqlValue this[int column] => new(NativeSqlite.ColumnValue(handle, column));

    /// <summary>Runs as far as the first row, so that most errors come before any output.</summary>
    /// <exception cref="TimeoutException">The limit has passed, here or in a later <see cref="Read"/>.</exception>
    public static ReadOnlyQuery Start(ResultStore store, string sql, TimeSpan limit, CancellationToken cancellation)
    {
        var query = new ReadOnlyQuery(store.Database, sql);
        try
        {
            query.Begin(limit, cancellation);
            return query;
        }
        catch
        {
            query.Dispose();
            throw;
        }
    }

    /// <returns>Whether there is another row.</returns>
    public bool Read()
    {
        var found = knownStep ?? Step();

        // A finished statement starts over when it is stepped again.
        knownStep = found ? null : false;
        RowsRead += found ? 1 : 0;
        return found;
    }

    public void Dispose()
    {
        Unguard();
        snapshot.Dispose();
    }

    private static List<string> Distinct(List<string> names)
    {
        var distinct = new List<string>();
        var used = new HashSet<string>();
        foreach (var name in names)
        {
            var free = name;
            for (var number = 2; used.Contains(free) || (free != name && names.Contains(free)); number++)
            {
                free = $"{name}_{number}";
            }

            used.Add(free);
            distinct.Add(free);
        }

        return distinct;
    }

    private void Begin(TimeSpan limit, CancellationToken cancellation)
    {
        var unfinished = database.Query(
            "SELECT number, stored, planned FROM impactgrid_runs WHERE status <> 'complete' ORDER BY number",
            row => (Run: row.GetInt64(0), Stored: row.GetInt64(1), Planned: row.GetInt64(2))
        );
        guard = new QueryGuard(database, limit, cancellation);
        Prepare(guard);
        Notices =
        [
            .. unfinished
                .Where(each => guard.TablesRead.Contains(RunViews.RowsTable(each.Run)))
                .Select(each =>
                    $"Run {each.Run} is unfinished, so this is partial: {each.Stored:N0} of {each.Planned:N0} "
                    + "cases are stored."
                ),
        ];
        Columns = Distinct([
            .. Enumerable
                .Range(0, sqlite3_column_count(statement))
                .Select(column => sqlite3_column_name(statement, column).utf8_to_string()),
        ]);
        knownStep = Step();
    }

    private void Prepare(QueryGuard guarded)
    {
        if (sql.Contains('\0'))
        {
            throw new BadInputException(
                "the SQL holds a NUL character, after which SQLite would ignore the rest. Remove it."
            );
        }

        if (sqlite3_prepare_v2(guarded.Handle, sql, out statement, out string rest) is not SQLITE_OK and var code)
        {
            throw Explain(code);
        }

        if (statement.IsInvalid)
        {
            throw new BadInputException(
                "there is no statement to run. Give one, such as: SELECT * FROM run_1 LIMIT 10"
            );
        }

        // Semicolons, spaces and comments compile to nothing.
        var restCode = sqlite3_prepare_v2(guarded.Handle, rest ?? "", out var second);
        using (second)
        {
            if (restCode != SQLITE_OK || !second.IsInvalid)
            {
                throw new BadInputException(
                    "a query is one statement, and this has more after its semicolon. Run them one at a time."
                );
            }
        }

        // The authorizer is not asked about VACUUM until it runs, or about dropping what does not exist.
        if (sqlite3_column_count(statement) == 0)
        {
            throw QueryAdvice.OnlyReads();
        }

        if (sqlite3_bind_parameter_count(statement) > 0)
        {
            throw new BadInputException(
                "the SQL has a parameter (?, :name, @name or $name), which would count as NULL. "
                    + "Write its value instead."
            );
        }

        handle = statement.DangerousGetHandle();
    }

    private bool Step()
    {
        var code = sqlite3_step(statement);
        if (code == SQLITE_ROW)
        {
            return true;
        }

        database.RequireUnchanged();
        return code == SQLITE_DONE ? false : throw Explain(code);
    }

    private Exception Explain(int code)
    {
        var message = sqlite3_errmsg(guard!.Handle).utf8_to_string();
        var stop = guard.Stop ?? (guard.Denied ? QueryAdvice.OnlyReads() : null);

        // The advice makes queries of its own.
        Unguard();
        return stop
            ?? (code & 0xff) switch
            {
                SQLITE_ERROR or SQLITE_MISMATCH or SQLITE_RANGE => new QueryAdvice(database, sql).For(message),
                SQLITE_TOOBIG => new BadInputException(
                    $"a value or row of the query is over {QueryGuard.MaxValueBytes >> 20} MiB. Ask for less of it."
                ),
                var other => database.Explain(new SqliteException(message, other)),
            };
    }

    private void Unguard()
    {
        statement?.Dispose();
        guard?.Dispose();
        (statement, guard, handle) = (null, null, 0);
    }
}
