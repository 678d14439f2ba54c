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
public sealed partial class RunQueue(
    ResultStore store,
    CoordinatorNode node,
    SolverCatalog catalog,
    TimeProvider clock,
    ILogger<RunQueue> log
)
{
    /// <summary>Time for someone to free the disk, say.</summary>
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);

    private readonly Dictionary<long, Task> taken = [];

    /// <summary>
    /// Runs that this process cannot read. They stay queued, for a restart with the right solvers file.
    /// </summary>
    private readonly HashSet<long> unreadable = [];

    public void TakeUpNew()
    {
        foreach (var (number, following) in taken)
        {
            if (following.IsCompleted)
            {
                taken.Remove(number);
            }
        }

        var queued = store.Runs.Queued();
        unreadable.IntersectWith(queued.Select(run => run.Number));
        foreach (var run in queued.Where(run => !taken.ContainsKey(run.Number) && !unreadable.Contains(run.Number)))
        {
            if (!RunLock.IsHeld(store.Database, run.Number))
            {
                TakeUp(run);
            }
        }
    }

    private void TakeUp(StoredRun run)
    {
        try
        {
            taken[run.Number] = Follow(run, node.Drive(run, StoredStudies.Load(store, run, catalog)));
        }
        catch (Exception fault) when (fault is BadInputException or OperationFailedException)
        {
            if (SolverCatalog.IsBuiltIn(run.Solver, run.SolverVersion))
            {
                store.Lifecycle.SetAside(run, fault.Message);
            }
            else
            {
                store.Lifecycle.Note(run, fault.Message);
                unreadable.Add(run.Number);
            }

            LogSetAside(run.Number, fault.Message);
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
            await Task.Delay(PauseAfterFault, clock);
        }
    }

    [LoggerMessage(LogLevel.Error, "Run {Run} cannot go on: {Reason}")]
    private partial void LogSetAside(long run, string reason);

    [LoggerMessage(LogLevel.Error, "Run {Run} stopped and will be tried again: {Reason}")]
    private partial void LogFault(long run, string reason);
}
