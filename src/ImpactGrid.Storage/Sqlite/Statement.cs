using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>
/// A prepared statement for result rows. The calls made for every cell go straight to the native library,
/// because through ADO.NET they cost several times more than solving the case.
/// </summary>
internal sealed partial class Statement : IDisposable
{
    private const string Library = "e_sqlite3";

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
    public void Bind(int parameter, double value) => Check(BindDouble(handle, parameter, value));

    public void Bind(int parameter, long value) => Check(BindInt64(handle, parameter, value));

    public void BindNull(int parameter) => Check(BindNull(handle, parameter));

    /// <summary>
    /// SQLite does not copy the text, so it must be pinned and stay alive until the statement has run.
    /// </summary>
    public unsafe void BindPinned(int parameter, byte[] utf8)
    {
        fixed (byte* text = &MemoryMarshal.GetArrayDataReference(utf8))
        {
            Check(BindText(handle, parameter, text, utf8.Length, 0));
        }
    }

    /// <summary>
    /// Every call takes the connection's lock, and that is much cheaper for a thread that has it already.
    /// </summary>
    public HeldLock HoldConnection() => new(ConnectionMutex(database.Connection.Handle!.DangerousGetHandle()));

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

    public long Integer(int column) => ColumnInt64(handle, column);

    /// <summary>NaN for NULL, which SQLite reads as zero.</summary>
    public double Number(int column) =>
        ColumnDouble(handle, column) is var value && value == 0 && IsNull(column) ? double.NaN : value;

    public string? Text(int column) =>
        IsNull(column) ? null : raw.sqlite3_column_text(statement, column).utf8_to_string();

    public void Dispose() => statement.Dispose();

    private bool IsNull(int column) => ColumnType(handle, column) == raw.SQLITE_NULL;

    private void Check(int code)
    {
        if (code != raw.SQLITE_OK)
        {
            Fail(code);
        }
    }

    private void Fail(int code) =>
        throw SqliteFaults.Explain(
            new SqliteException(raw.sqlite3_errmsg(database.Connection.Handle).utf8_to_string(), code & 0xff),
            database.Path
        );

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_double"), SuppressGCTransition]
    private static partial int BindDouble(nint statement, int parameter, double value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_int64"), SuppressGCTransition]
    private static partial int BindInt64(nint statement, int parameter, long value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_null"), SuppressGCTransition]
    private static partial int BindNull(nint statement, int parameter);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_text"), SuppressGCTransition]
    private static unsafe partial int BindText(nint statement, int parameter, byte* text, int length, nint destructor);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_double"), SuppressGCTransition]
    private static partial double ColumnDouble(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_int64"), SuppressGCTransition]
    private static partial long ColumnInt64(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_type"), SuppressGCTransition]
    private static partial int ColumnType(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_db_mutex")]
    private static partial nint ConnectionMutex(nint connection);

    [LibraryImport(Library, EntryPoint = "sqlite3_mutex_enter")]
    private static partial void Enter(nint mutex);

    [LibraryImport(Library, EntryPoint = "sqlite3_mutex_leave")]
    private static partial void Leave(nint mutex);

    /// <summary>A ref struct cannot live across an await, so the thread that took the lock frees it.</summary>
    internal readonly ref struct HeldLock
    {
        private readonly nint mutex;

        public HeldLock(nint mutex) => Enter(this.mutex = mutex);

        public void Dispose() => Leave(mutex);
    }
}
