using System.Runtime.InteropServices;
using System.Text;

namespace ImpactGrid.Storage.Queries;

/// <summary>SQLite's storage classes, with its numbers for them.</summary>
public enum SqlType
{
    Integer = 1,
    Real = 2,
    Text = 3,
    Blob = 4,
    Null = 5,
}

/// <summary>
/// One value of a query's current row. It calls the native library directly, because an export reads hundreds of
/// millions.
/// </summary>
public readonly ref partial struct SqlValue(nint statement, int column)
{
    private const string Library = "e_sqlite3";

    private readonly nint value = ColumnValue(statement, column);

    public SqlType Type => (SqlType)ValueType(value);

    public long Integer => ValueInt64(value);

    public double Real => ValueDouble(value);

    /// <summary>A text's UTF-8 or a blob's bytes, until the next row is read.</summary>
    public unsafe ReadOnlySpan<byte> Bytes => new(ValueBlob(value), ValueBytes(value));

    /// <summary>A blob is given in hexadecimal.</summary>
    public string? Text =>
        Type switch
        {
            SqlType.Null => null,
            SqlType.Blob => Convert.ToHexString(Bytes),
            _ => Encoding.UTF8.GetString(Bytes),
        };

    [LibraryImport(Library, EntryPoint = "sqlite3_column_value"), SuppressGCTransition]
    private static partial nint ColumnValue(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_type"), SuppressGCTransition]
    private static partial int ValueType(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_int64"), SuppressGCTransition]
    private static partial long ValueInt64(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_double"), SuppressGCTransition]
    private static partial double ValueDouble(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_blob")]
    private static unsafe partial byte* ValueBlob(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_bytes"), SuppressGCTransition]
    private static partial int ValueBytes(nint value);
}
