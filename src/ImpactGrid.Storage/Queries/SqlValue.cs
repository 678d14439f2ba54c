using System.Text;
using static ImpactGrid.Storage.Sqlite.NativeSqlite;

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

/// <summary>One value of a query's current row.</summary>
public readonly ref struct SqlValue(nint value)
{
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
}
