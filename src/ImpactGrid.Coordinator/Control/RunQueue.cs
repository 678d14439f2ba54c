using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator.Control;

/// <summary>
/// Takes up the runs that the database says are queued: those just submitted, and those that a restart interrupted.
/// </summary>
public sealed partial class RunQueue(ResultStore store, CoordinatorNode node, SolverCatalog catalog, ILogger log)
{
    /// <summary>Time for someone to free the disk, say.</summary>
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(20);

    private readonly Dictionary<long, Task> taken = [];

    public void TakeUpNew()
    {
        foreach (var (number, _) in taken.Where(each => each.Value.IsCompleted).ToList())
        {
            taken.Remove(number);
        }

        foreach (
            var run in store
                .Runs.Queued()
                .Where(run => !taken.ContainsKey(run.Number) && !RunLock.IsHeld(store.Database, run.Number))
        )
        {
            try
            {
                taken[run.Number] = Follow(run, node.Drive(run, StoredStudies.Load(store, run, catalog)));
            }
            catch (Exception fault) when (fault is BadInputException or OperationFailedException)
            {
                LogSetAside(run.Number, fault.Message);
                store.Lifecycle.SetAside(run, fault.Message);
            }
        }
    }

    private async Task Follow(StoredRun run, Task driving)
    {
        try
        {
            await driving;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            LogFault(run.Number, fault.Message);
            await Task.Delay(PauseAfterFault);
        }
    }

    [LoggerMessage(LogLevel.Error, "Run {Run} cannot go on: {Reason}")]
    private partial void LogSetAside(long run, string reason);

    [LoggerMessage(LogLevel.Error, "Run {Run} stopped and will be tried again: {Reason}")]
    private partial void LogFault(long run, string reason);
}
