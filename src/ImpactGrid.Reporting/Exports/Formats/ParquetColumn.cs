using System.Numerics;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;
using Parquet;
using Parquet.Schema;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>
/// One column of a row group, as Parquet stores it: the values that are there, and for each row a level that says
/// whether it has one. Packing them here spares the library a pass over nullable values.
/// </summary>
internal abstract class ParquetColumn(DataField field, int capacity)
{
    private readonly int[] levels = new int[capacity];

    public DataField Field { get; } = field;

    /// <param name="capacity">The most rows in a group.</param>
    public static ParquetColumn Of(Column column, int capacity) =>
        column.Type switch
        {
            ColumnType.Number => new Numbers<double>(column.Name, capacity),
            ColumnType.Integer => new Numbers<long>(column.Name, capacity),
            _ => new Texts(column.Name, capacity),
        };

    /// <param name="column">This column's position in the rows.</param>
    public abstract Task WriteAsync(ParquetRowGroupWriter group, RowBlock rows, int column);

    private Task WritePackedAsync<T>(ParquetRowGroupWriter group, ReadOnlyMemory<T> values, int rows)
        where T : struct =>
        group.WriteAllPartsAsync(Field, values, levels.AsMemory(0, rows), null, CancellationToken.None);

    private sealed class Numbers<T>(string name, int capacity)
        : ParquetColumn(new DataField(name, typeof(T), isNullable: true), capacity)
        where T : struct, INumber<T>
    {
        private readonly T[] values = new T[capacity];

        public override Task WriteAsync(ParquetRowGroupWriter group, RowBlock rows, int column)
        {
            var numbers = rows.Numbers[column].AsSpan(0, rows.Count);
            var count = 0;
            for (var row = 0; row < numbers.Length; row++)
            {
                levels[row] = double.IsNaN(numbers[row]) ? 0 : 1;
                if (levels[row] == 1)
                {
                    values[count++] = T.CreateSaturating(numbers[row]);
                }
            }

            return WritePackedAsync<T>(group, values.AsMemory(0, count), rows.Count);
        }
    }

    private sealed class Texts(string name, int capacity)
        : ParquetColumn(new DataField(name, typeof(string), isNullable: true), capacity)
    {
        private readonly ReadOnlyMemory<char>[] values = new ReadOnlyMemory<char>[capacity];

        public override Task WriteAsync(ParquetRowGroupWriter group, RowBlock rows, int column)
        {
            var texts = rows.Texts[column].AsSpan(0, rows.Count);
            var count = 0;
            for (var row = 0; row < texts.Length; row++)
            {
                levels[row] = texts[row] is null ? 0 : 1;
                if (levels[row] == 1)
                {
                    values[count++] = texts[row].AsMemory();
                }
            }

            return WritePackedAsync<ReadOnlyMemory<char>>(group, values.AsMemory(0, count), rows.Count);
        }
    }
}
