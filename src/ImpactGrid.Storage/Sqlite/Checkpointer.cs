using ImpactGrid.Inputs.Errors;
using Microsoft.Data.Sqlite;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>
/// Copies the write-ahead log into the database on another thread, so that the writer need not wait for that.
/// The writer's own checkpoints stay on: only they let the log start over, and they now find little left to copy.
/// </summary>
internal sealed class Checkpointer(Database writer) : IDisposable
{
    private const int RowsBetween = 20_000;

    private Database? own;
    private Task running = Task.CompletedTask;
    private long rows;

    public void Committed(long count)
    {
        rows += count;
        if (rows >= RowsBetween && running.IsCompleted)
        {
            var file = writer.RealPath;
            rows = 0;
            running = Task.Factory.StartNew(
                () => Copy(file),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
    }

    public void Dispose()
    {
        running.Wait();
        own?.Dispose();
    }

    private void Copy(string file)
    {
        try
        {
            own ??= Database.Open(writer.Path, file, SqliteOpenMode.ReadWrite);
            own.Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
        catch (Exception fault) when (fault is OperationFailedException or BadInputException)
        {
            // The rows are safe in the log, and the writer reports a failing disk itself.
        }
    }
}
