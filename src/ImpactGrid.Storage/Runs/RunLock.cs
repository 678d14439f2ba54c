using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Sqlite;

namespace ImpactGrid.Storage.Runs;

/// <summary>
/// The right to work on a run, or to be a database's coordinator service. It is a lock on a file beside the database,
/// so the system frees it the moment that its process dies.
/// </summary>
public static class RunLock
{
    public static IDisposable Take(Database database, long run) =>
        TryTake(PathOf(database, run))
        ?? throw new OperationFailedException(
            $"another process is already working on run {run}. Wait for it, or stop it with: impactgrid cancel {run}"
        );

    public static IDisposable TakeService(Database database) =>
        TryTake(ServicePath(database))
        ?? throw new OperationFailedException(
            $"{database.Path}: another coordinator is already running on this database."
        );

    public static bool IsHeld(Database database, long run) => IsHeld(PathOf(database, run));

    public static bool IsServiceHeld(Database database) => IsHeld(ServicePath(database));

    private static string PathOf(Database database, long run) => $"{database.RealPath}-run{run}.lock";

    private static string ServicePath(Database database) => $"{database.RealPath}-coordinator.lock";

    private static FileStream? TryTake(string path)
    {
        // Another process's look at the lock holds it for an instant, which must not count as a rival.
        for (var attempt = 0; attempt < 10; attempt++)
        {
            try
            {
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException) when (attempt < 9 || File.Exists(path))
            {
                Thread.Sleep(20);
            }
        }

        return null;
    }

    private static bool IsHeld(string path)
    {
        try
        {
            if (File.Exists(path))
            {
                new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    0
                ).Dispose();
            }

            return false;
        }
        catch (IOException fault)
        {
            return fault is not FileNotFoundException;
        }
    }
}
