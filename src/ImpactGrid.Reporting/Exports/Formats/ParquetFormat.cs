using System.Globalization;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Studies.Layouts;
using Parquet;
using Parquet.Schema;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Rows as typed Parquet columns, one row group in memory at a time.</summary>
internal static class ParquetFormat
{
    private const int CellsInGroup = 2_000_000;

    public static void Write(CaseSelection selection, ReadOnlyQuery rows, Stream stream)
    {
        var capacity = (int)Math.Clamp(selection.Run.Stored, 1, CellsInGroup / Math.Max(20, rows.Columns.Count));
        var columns = selection.Columns.Select(column => new ColumnBuffer(column, capacity)).ToArray();

        // The library is asynchronous only. Waiting for each call keeps the reading on the caller's thread and off the
        // pool.
        var writer = ParquetWriter
            .CreateAsync(new ParquetSchema(columns.Select(column => column.Field)), stream)
            .GetAwaiter()
            .GetResult();
        writer.CustomMetadata = new Dictionary<string, string>
        {
            ["impactgrid.run"] = selection.Run.Number.ToString(CultureInfo.InvariantCulture),
            ["impactgrid.study"] = selection.Run.Study,
            ["impactgrid.partial"] = selection.Run.IsComplete ? "false" : "true",
        };
        while (Fill(columns, capacity, rows) is > 0 and var count)
        {
            using var group = writer.CreateRowGroup();
            foreach (var column in columns)
            {
                column.WriteAsync(group, count).GetAwaiter().GetResult();
            }
        }

        // This writes the footer. After a failure there must be none, or part of the rows would pass for a whole file.
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static int Fill(ColumnBuffer[] columns, int capacity, ReadOnlyQuery rows)
    {
        var count = 0;
        for (; count < capacity && rows.Read(); count++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column].Set(count, rows[column]);
            }
        }

        return count;
    }

    private sealed class ColumnBuffer(Column column, int capacity)
    {
        private readonly double?[]? numbers = column.Type == ColumnType.Number ? new double?[capacity] : null;
        private readonly long?[]? integers = column.Type == ColumnType.Integer ? new long?[capacity] : null;
        private readonly string?[]? texts = column.Type == ColumnType.Text ? new string?[capacity] : null;

        public DataField Field { get; } =
            new(
                column.Name,
                column.Type switch
                {
                    ColumnType.Number => typeof(double),
                    ColumnType.Integer => typeof(long),
                    _ => typeof(string),
                },
                isNullable: true
            );

        public void Set(int row, SqlValue cell)
        {
            var empty = cell.Type == SqlType.Null;
            numbers?[row] = empty ? null : cell.Real;
            integers?[row] = empty ? null : cell.Integer;
            texts?[row] = column.Varies ? cell.Text : column.FixedText;
        }

        public Task WriteAsync(ParquetRowGroupWriter group, int count) =>
            numbers is not null ? group.WriteAsync(Field, new ReadOnlyMemory<double?>(numbers, 0, count))
            : integers is not null ? group.WriteAsync(Field, new ReadOnlyMemory<long?>(integers, 0, count))
            : group.WriteAsync(Field, new ArraySegment<string?>(texts!, 0, count));
    }
}
