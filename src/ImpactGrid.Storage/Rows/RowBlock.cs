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

    /// <summary>Why a case is unsolved; null where it was solved.</summary>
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

    /// <summary>For a block of the layout's stored numbers and then its stored texts.</summary>
    internal void CopyTo(int from, RowBatch batch, int to, int count)
    {
        Array[] sources = [Messages, Warnings, .. Numbers[..batch.Numbers.Length], .. Texts[batch.Numbers.Length..]];
        Array[] targets = [batch.Messages, batch.Warnings, .. batch.Numbers, .. batch.Texts];
        foreach (var (source, target) in sources.Zip(targets))
        {
            Array.Copy(source, from, target, to, count);
        }
    }

    /// <summary>Copies the rows of a block with the same columns to the end of this one.</summary>
    public void Append(RowBlock rows)
    {
        Array.Copy(rows.Indices, 0, Indices, Count, rows.Count);
        Array.Copy(rows.Messages, 0, Messages, Count, rows.Count);
        Array.Copy(rows.Warnings, 0, Warnings, Count, rows.Count);
        foreach (var (index, column) in columns.Index().Where(each => each.Item.Varies))
        {
            if (column.Type == ColumnType.Text)
            {
                Array.Copy(rows.Texts[index], 0, Texts[index], Count, rows.Count);
            }
            else
            {
                Array.Copy(rows.Numbers[index], 0, Numbers[index], Count, rows.Count);
            }
        }

        Count += rows.Count;
    }
}
