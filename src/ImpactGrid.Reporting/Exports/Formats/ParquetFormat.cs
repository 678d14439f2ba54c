using System.Globalization;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using Parquet;
using Parquet.Schema;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>
/// Cases as typed Parquet columns. Two row groups are in memory: a second thread encodes one while the next is read.
/// </summary>
internal sealed class ParquetFormat() : ExportFormat("parquet", "application/vnd.apache.parquet")
{
    private const int CellsInGroup = 2_000_000;
    private const int MaxRowsInGroup = 1 << 16;

    public override long Write(CaseSelection cases, CaseOrder order, Func<Stream> open, CancellationToken cancellation)
    {
        using var blocks = cases.ReadBlocks(order, cancellation).GetEnumerator();
        var hasBlock = blocks.MoveNext();
        var rowsInGroup = (int)Math.Min(cases.Run.Stored, Math.Min(CellsInGroup / cases.Columns.Count, MaxRowsInGroup));
        ParquetColumn[] columns = [.. cases.Columns.Select(column => ParquetColumn.Of(column, rowsInGroup))];
        var writer = Open(cases.Run, new ParquetSchema(columns.Select(column => column.Field)), open());
        var filling = new RowBlock(cases.Columns, rowsInGroup);
        var spare = new RowBlock(cases.Columns, rowsInGroup);
        var encoding = Task.CompletedTask;
        var written = 0L;
        try
        {
            while (hasBlock)
            {
                do
                {
                    filling.Append(blocks.Current);
                    hasBlock = blocks.MoveNext();
                } while (hasBlock && filling.Count + blocks.Current.Count <= rowsInGroup);

                written += filling.Count;
                Wait(encoding);
                encoding = WriteOnOwnThread(filling, columns, writer);
                (filling, spare) = (spare, filling);
                filling.Count = 0;
            }

            Wait(encoding);
        }
        finally
        {
            // After an error in reading, the caller must not close the stream under the other thread.
            Task.WaitAny([encoding], CancellationToken.None);
        }

        // This writes the footer. After an error there must be none, or part of the rows would pass for a whole file.
        Wait(writer.DisposeAsync().AsTask());
        return written;
    }

    private static ParquetWriter Open(StoredRun run, ParquetSchema schema, Stream stream)
    {
        var writer = ParquetWriter.CreateAsync(schema, stream).GetAwaiter().GetResult();
        writer.CustomMetadata = new Dictionary<string, string>
        {
            ["impactgrid.run"] = run.Number.ToString(CultureInfo.InvariantCulture),
            ["impactgrid.study"] = run.Study,
            ["impactgrid.partial"] = run.IsComplete ? "false" : "true",
        };
        return writer;
    }

    // A download waits for its client, which must not hold a thread of the pool.
    private static Task WriteOnOwnThread(RowBlock rows, ParquetColumn[] columns, ParquetWriter writer) =>
        Task.Factory.StartNew(
            () => WriteGroup(rows, columns, writer),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static void WriteGroup(RowBlock rows, ParquetColumn[] columns, ParquetWriter writer)
    {
        using var group = writer.CreateRowGroup();
        foreach (var (index, column) in columns.Index())
        {
            Wait(column.WriteAsync(group, rows, index));
        }
    }

    // The library is asynchronous only.
    private static void Wait(Task step) => step.GetAwaiter().GetResult();
}
