using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Rows;

/// <summary>
/// Stored rows in case order, column by column. An unfinished run has gaps in its indices. Only the first
/// <see cref="Count"/> entries hold rows.
/// </summary>
public sealed class RowBlock(IReadOnlyList<Column> columns, int capacity)
{
    public int Count { get; set; }

    public long[] Indices { get; } = new long[capacity];

    /// <summary>Why a case failed; null where it did not.</summary>
    public string?[] Messages { get; } = new string?[capacity];

    public long[] Warnings { get; } = new long[capacity];

    /// <summary>
    /// By position among the columns asked for, with NaN for an empty value. A text column's array is empty.
    /// </summary>
    public double[][] Numbers { get; } =
    [
        .. columns.Select(column =>
            Enumerable.Repeat(column.FixedNumber ?? double.NaN, column.Type == ColumnType.Text ? 0 : capacity).ToArray()
        ),
    ];

    /// <summary>By position among the columns asked for. A numeric column's array is empty.</summary>
    public string?[][] Texts { get; } =
    [
        .. columns.Select(column =>
            Enumerable.Repeat(column.FixedText, column.Type == ColumnType.Text ? capacity : 0).ToArray()
        ),
    ];
}
