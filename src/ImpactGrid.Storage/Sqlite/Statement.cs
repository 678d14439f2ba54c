using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>A prepared statement for result rows, which bypasses ADO.NET.</summary>
internal sealed class Statement : IDisposable
{
    private readonly Database database;
    private readonly sqlite3_stmt statement;
    private readonly nint handle;

    public Statement(Database database, string sql)
    {
        this.database = database;
        Check(raw.sqlite3_prepare_v2(database.Connection.Handle, sql, out statement));
        handle = statement.DangerousGetHandle();
    }

    /// <summary>SQLite stores NaN as NULL.</summary>
    public void Bind(int parameter, double value) => Check(NativeSqlite.BindDouble(handle, parameter, value));

    public void Bind(int parameter, long value) => Check(NativeSqlite.BindInt64(handle, parameter, value));

    public void BindNull(int parameter) => Check(NativeSqlite.BindNull(handle, parameter));

    /// <summary>
    /// SQLite does not copy the text, so it must be pinned and stay alive until the statement has run.
    /// </summary>
    public unsafe void BindPinned(int parameter, byte[] utf8)
    {
        fixed (byte* text = &MemoryMarshal.GetArrayDataReference(utf8))
        {
            Check(NativeSqlite.BindText(handle, parameter, text, utf8.Length, 0));
        }
    }

    /// <summary>
    /// Every call takes the connection's lock, and that is much cheaper for a thread that has it already.
    /// </summary>
    public HeldLock HoldConnection() =>
        new(NativeSqlite.ConnectionMutex(database.Connection.Handle!.DangerousGetHandle()));

    /// <returns>Whether there is a row to read.</returns>
    public bool Step()
    {
        var code = raw.sqlite3_step(statement);
        if (code != raw.SQLITE_ROW)
        {
            // This gives the step's error again, and readies the statement for its next use.
            Check(raw.sqlite3_reset(statement));
        }

        return code == raw.SQLITE_ROW;
    }

    public void Dispose() => statement.Dispose();

    private void Check(int code)
    {
        if (code != raw.SQLITE_OK)
        {
            Fail(code);
        }
    }

    private void Fail(int code) =>
        throw database.Explain(
            new SqliteException(raw.sqlite3_errmsg(database.Connection.Handle).utf8_to_string(), code & 0xff)
        );

    /// <summary>A ref struct cannot live across an await, so the thread that took the lock frees it.</summary>
    internal readonly ref struct HeldLock
    {
        private readonly nint mutex;

        public HeldLock(nint mutex)
        {
            this.mutex = mutex;
            NativeSqlite.EnterMutex(mutex);
        }

        public void Dispose() => NativeSqlite.LeaveMutex(mutex);
    }
}
