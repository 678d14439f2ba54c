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

    public Database(string path, string source, SqliteOpenMode mode)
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
        try
        {
            WhenFree(() =>
            {
                Connection.Open();
                return Execute(
                    "PRAGMA busy_timeout = 1000; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA "
                        + "journal_size_limit = 67108864"
                );
            });
        }
        catch
        {
            Connection.Dispose();
            throw;
        }
    }

    /// <summary>As the user named it.</summary>
    public string Path { get; }

    /// <summary>With links resolved, so that every process agrees on it.</summary>
    public string RealPath => sqlite3_db_filename(Connection.Handle, "main").utf8_to_string();

    public SqliteConnection Connection { get; }

    private bool InTransaction => sqlite3_get_autocommit(Connection.Handle) == 0;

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
            throw SqliteFaults.Explain(fault, Path);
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

            return run(command);
        });

    /// <summary>SQLite has often rolled back by itself, as after a full disk.</summary>
    private void EndTransaction()
    {
        if (InTransaction)
        {
            Execute("ROLLBACK");
        }
    }

    private sealed class Release(Database? owner) : IDisposable
    {
        public void Dispose() => owner?.EndTransaction();
    }
}
