using System.Collections.Concurrent;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator;

/// <summary>
/// Takes runs to their end. One thread owns the scheduler and the database; everything else reaches it through a queue.
/// </summary>
public sealed class CoordinatorNode : IAsyncDisposable
{
    private readonly BlockingCollection<Action> inbox = [];
    private readonly ConcurrentDictionary<Guid, RunHandle> runs = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly ResultStore store;
    private readonly Foreman foreman;
    private long turnedAt = Environment.TickCount64;

    public CoordinatorNode(string databasePath, Link link, ILogger log)
    {
        store = ResultStore.Open(databasePath);
        foreman = new Foreman(store, link, log);
        link.Receiver = Receive;
        Loop = Task.Factory.StartNew(
            Turn,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Ends only when the node is disposed, or with a fault that no single run can be blamed for.</summary>
    public Task Loop { get; }

    /// <summary>Why nothing is being committed; null when all is well.</summary>
    public string? Trouble =>
        Loop.IsCompleted || Environment.TickCount64 - Interlocked.Read(ref turnedAt) > 120_000
            ? "the coordinator has stopped committing."
            : null;

    /// <summary>The study of a run in progress, for a worker in this process.</summary>
    public Study? StudyOf(Guid run) => runs.GetValueOrDefault(run)?.Study;

    /// <summary>
    /// Starts the run, or joins it if this node has it already. Results that arrive from now on count.
    /// </summary>
    /// <param name="progress">Called on the node's thread, so it must be quick.</param>
    /// <returns>The run once it is complete or canceled. The task is canceled if the node is disposed first.</returns>
    public async Task<StoredRun> Drive(StoredRun run, Study study, Action<JobProgress>? progress = null)
    {
        var mine = new RunHandle(run, StoredStudies.WithSeedOf(run, study), progress);
        var handle = runs.GetOrAdd(run.Id, mine);
        if (handle == mine)
        {
            inbox.Add(() => foreman.Begin(mine));
        }

        try
        {
            await await Task.WhenAny(handle.Ended, Loop);
            return handle.Ended.IsCompleted ? await handle.Ended : throw new OperationCanceledException();
        }
        finally
        {
            runs.TryRemove(KeyValuePair.Create(run.Id, handle));
        }
    }

    /// <summary>Makes the node look around at once, as when its link has just opened.</summary>
    public void Wake() => inbox.Add(() => { });

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        Wake();
        await Loop.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        store.Dispose();
    }

    /// <summary>
    /// The message is acknowledged once its rows are committed. A crash between the two repeats it, and the ledger
    /// drops the repeat.
    /// </summary>
    private Task Receive(Message message)
    {
        var handled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        inbox.Add(() => foreman.Receive(message, handled));
        return handled.Task;
    }

    private void Turn()
    {
        using (foreman)
        {
            while (!stopping.IsCancellationRequested)
            {
                // Everything that has come in shares one commit, which is what keeps the cost of a durable write low.
                for (var wait = foreman.HasOwnWork ? 0 : 100; inbox.TryTake(out var next, wait); wait = 0)
                {
                    next();
                }

                foreman.Work();
                Interlocked.Exchange(ref turnedAt, Environment.TickCount64);
            }
        }
    }
}
