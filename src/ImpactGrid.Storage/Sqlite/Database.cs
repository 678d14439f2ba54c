using ImpactGrid.Inputs.Errors;
using Microsoft.Data.Sqlite;
using Polly;
using Polly.Retry;
using static SQLitePCL.raw;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>
/// One connection, for one thread at a time. Statements number their parameters <c>$1</c>, <c>$2</c> and so on.
/// </summary>
public sealed class Database : IDisposable
{
    /// <summary>Each try already waits a second inside SQLite, so this gives another writer over ten minutes.</summary>
    private static readonly Lazy<ResiliencePipeline> BusyRetry = new(() =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = new PredicateBuilder().Handle<SqliteException>(SqliteFaults.IsBusy),
                    MaxRetryAttempts = 600,
                    Delay = TimeSpan.FromMilliseconds(20),
                    UseJitter = true,
                }
            )
            .Build()
    );

    private readonly HashSet<string> functions = [];

    /// <summary>Set where the file is read without SQLite's locks.</summary>
    private FileStamp? unlockedStamp;

    private Database(string path, string source, SqliteOpenMode mode)
    {
        Path = path;
        Connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = source,
                Mode = mode,
                Pooling = false,
                DefaultTimeout = 1,
            }.ToString()
        );
        Prepare(Connection.Open);
    }

    /// <summary>As the user named it.</summary>
    public string Path { get; }

    /// <summary>With links resolved, so that every process agrees on it.</summary>
    public string RealPath => sqlite3_db_filename(Connection.Handle, "main").utf8_to_string();

    public SqliteConnection Connection { get; }

    public bool IsReadOnly => sqlite3_db_readonly(Connection.Handle, "main") == 1;

    private bool InTransaction => sqlite3_get_autocommit(Connection.Handle) == 0;

    /// <param name="path">As the user named it.</param>
    public static Database Open(string path, string fullPath, SqliteOpenMode mode)
    {
        var database = new Database(path, fullPath, mode);

        // With its first read SQLite would make side files that a reader cannot remove, and that lock the owner out.
        if (database.IsReadOnly && database.RealPath is var file && !SideFiles.HasLog(file))
        {
            database.Dispose();
            return OpenUnlocked(path, file);
        }

        // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore fullfsync.
        database.Prepare(() =>
            database.Execute(
                """
                PRAGMA busy_timeout = 1000; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
                PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = 67108864
                """
            )
        );
        return database;
    }

    /// <summary>
    /// Reads a file that has no log beside it, and so is whole, without making side files. Nothing then keeps a writer
    /// out, so each statement ends with a check that the file is as it was.
    /// </summary>
    public static Database OpenUnlocked(string path, string fullPath) =>
        new(path, $"file:{Uri.EscapeDataString(fullPath)}?immutable=1", SqliteOpenMode.ReadOnly)
        {
            unlockedStamp = FileStamp.Of(fullPath),
        };

    /// <summary>
    /// Puts the file in WAL mode, in which readers never hold up a run. A copy made by VACUUM INTO has lost it.
    /// </summary>
    /// <param name="wait">Whether to wait for other connections. If not, the mode may stay as it is.</param>
    public void UseWriteAheadLog(bool wait)
    {
        const string Switch = "PRAGMA journal_mode = WAL";
        if (IsReadOnly || Scalar<string>("PRAGMA journal_mode") == "wal")
        {
            return;
        }

        if (wait)
        {
            Execute(Switch);
        }
        else
        {
            _ = sqlite3_exec(Connection.Handle, Switch);
        }
    }

    public int Execute(string sql, params object?[] values) => Use(sql, values, command => command.ExecuteNonQuery());

    public T? Scalar<T>(string sql, params object?[] values) =>
        Use(sql, values, command => command.ExecuteScalar() is T value ? value : default);

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) =>
        Use(sql, values, command =>
        {
            using var reader = command.ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(read(reader));
            }

            return rows;
        });

    /// <summary>Does all of the work or none of it. Inside another write, it is part of that one.</summary>
    public void Write(Action work) =>
        Write(() =>
        {
            work();
            return true;
        });

    public T Write<T>(Func<T> work)
    {
        if (InTransaction)
        {
            return work();
        }

        Execute("BEGIN IMMEDIATE");
        try
        {
            var result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            EndTransaction();
        }
    }

    /// <summary>Until it is disposed, every read sees the database as it was at the first of them.</summary>
    public IDisposable Snapshot()
    {
        var outermost = !InTransaction;
        if (outermost)
        {
            Execute("BEGIN");
        }

        return new Release(outermost ? this : null);
    }

    public void Dispose() => Connection.Dispose();

    /// <summary>Gives this connection a SQL function of any number of arguments, unless it has it already.</summary>
    internal unsafe void DefineFunction(string name, delegate* unmanaged<nint, int, nint*, void> function)
    {
        if (functions.Add(name))
        {
            var connection = Connection.Handle!;
            SqliteException.ThrowExceptionForRC(
                NativeSqlite.CreateFunction(connection.DangerousGetHandle(), name, -1, SQLITE_UTF8, 0, function, 0, 0),
                connection
            );
        }
    }

    /// <summary>What was read counts only if this passes afterward.</summary>
    internal void RequireUnchanged()
    {
        if (unlockedStamp is { } stamp && FileStamp.Of(stamp.Path) != stamp)
        {
            throw new OperationFailedException(
                $"{Path}: another user wrote to the database while it was being read, so the result cannot be trusted. "
                    + "Repeat the command."
            );
        }
    }

    internal Exception Explain(SqliteException fault)
    {
        // To a reader without locks, a file that is being written looks damaged.
        RequireUnchanged();
        return SqliteFaults.Explain(fault, Path, Connection.Handle is null ? Path : RealPath);
    }

    /// <summary>A step of opening. If it fails, the connection is closed.</summary>
    private void Prepare(Action step)
    {
        try
        {
            WhenFree(() =>
            {
                step();
                return true;
            });
        }
        catch
        {
            Connection.Dispose();
            throw;
        }
    }

    private T WhenFree<T>(Func<T> work)
    {
        try
        {
            try
            {
                return work();
            }
            catch (SqliteException fault) when (SqliteFaults.IsBusy(fault))
            {
                return BusyRetry.Value.Execute(work);
            }
        }
        catch (SqliteException fault)
        {
            throw Explain(fault);
        }
    }

    private T Use<T>(string sql, object?[] values, Func<SqliteCommand, T> run) =>
        WhenFree(() =>
        {
            using var command = Connection.CreateCommand();
            command.CommandText = sql;
            foreach (var (index, value) in values.Index())
            {
                command.Parameters.AddWithValue(
                    $"${index + 1}",
                    value is DateTimeOffset time ? Sql.Time(time) : value ?? DBNull.Value
                );
            }

            var result = run(command);
            RequireUnchanged();
            return result;
        });

    /// <summary>SQLite has often rolled back by itself, as after a full disk.</summary>
    private void EndTransaction()
    {
        if (InTransaction)
        {
            Execute("ROLLBACK");
        }
    }

    private sealed record FileStamp(string Path, long Length, DateTime WrittenAt)
    {
        public static FileStamp Of(string path)
        {
            var file = new FileInfo(path);
            return new FileStamp(path, file.Exists ? file.Length : 0, file.LastWriteTimeUtc);
        }
    }

    private sealed class Release(Database? owner) : IDisposable
    {
        public void Dispose() => owner?.EndTransaction();
    }
}
