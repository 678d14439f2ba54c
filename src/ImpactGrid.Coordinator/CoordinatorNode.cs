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
/// Takes runs to their end. One thread owns the dispatcher and the database; everything else reaches it through a
/// queue.
/// </summary>
public sealed class CoordinatorNode : IAsyncDisposable
{
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMinutes(2);

    private readonly BlockingCollection<Action> inbox = [];
    private readonly ConcurrentDictionary<Guid, RunHandle> runs = new();
    private readonly ConcurrentDictionary<long, string> faults = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly ResultStore store;
    private readonly TimeProvider clock;
    private readonly JobRunner jobs;
    private long turnedAt;

    public CoordinatorNode(
        string databasePath,
        Link link,
        DispatchSettings settings,
        TimeProvider clock,
        ILoggerFactory logs
    )
    {
        this.clock = clock;
        turnedAt = clock.GetTimestamp();
        store = ResultStore.Open(databasePath, clock);
        jobs = new JobRunner(store, link, settings, clock, logs);
        jobs.RunStalled += run => RunStalled?.Invoke(run);
        link.Receiver = Receive;
        Loop = Task.Factory.StartNew(
            Turn,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>A run is complete or canceled. Raised on the node's thread, so a handler must be quick.</summary>
    public event Action<StoredRun>? RunEnded
    {
        add => jobs.RunEnded += value;
        remove => jobs.RunEnded -= value;
    }

    /// <summary>
    /// A run has waited for a minute, for the reason in its note, or a fault has stopped it. A handler must be quick.
    /// </summary>
    public event Action<StoredRun>? RunStalled;

    /// <summary>Ends only when the node is disposed, or with a fault that no single run can be blamed for.</summary>
    public Task Loop { get; }

    /// <summary>At most half a second old.</summary>
    public Demand Demand => jobs.Demand;

    /// <summary>Why nothing is being committed; null when all is well.</summary>
    public string? Trouble =>
        Loop.IsCompleted || clock.GetElapsedTime(Interlocked.Read(ref turnedAt)) > LongestTurn
            ? "the coordinator has stopped committing."
            : null;

    /// <summary>
    /// By number, the runs that a fault has stopped and that have stored nothing since, with the fault.
    /// </summary>
    public IReadOnlyDictionary<long, string> Faults => faults;

    /// <summary>The study of a run in progress, for a worker in this process.</summary>
    public Study? StudyOf(Guid run) => runs.GetValueOrDefault(run)?.Study;

    /// <summary>
    /// Starts the run, or joins it if this node has it already. Results that arrive from now on count.
    /// </summary>
    /// <param name="progress">Called on the node's thread, so it must be quick.</param>
    /// <returns>The run once it is complete or canceled. The task is canceled if the node is disposed first.</returns>
    public async Task<StoredRun> Drive(StoredRun run, Study study, Action<JobProgress>? progress = null)
    {
        var mine = new RunHandle(run, StoredStudies.WithSeedOf(run, study), now =>
        {
            if (now.Stored > run.Stored)
            {
                ForgetFault(run.Number);
            }

            progress?.Invoke(now);
        });
        var handle = runs.GetOrAdd(run.Id, mine);
        if (handle == mine)
        {
            inbox.Add(() => jobs.Begin(mine));
        }

        try
        {
            await await Task.WhenAny(handle.Ended, Loop);
            ForgetFault(run.Number);
            return handle.Ended.IsCompleted ? await handle.Ended : throw new OperationCanceledException();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var isNew = !faults.ContainsKey(run.Number);
            faults[run.Number] = fault.Message;
            if (isNew)
            {
                RunStalled?.Invoke(run with { Note = fault.Message });
            }

            throw;
        }
        finally
        {
            runs.TryRemove(KeyValuePair.Create(run.Id, handle));
        }
    }

    public void ForgetFault(long run) => faults.TryRemove(run, out _);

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
        inbox.Add(() => jobs.Receive(message, handled));
        return handled.Task;
    }

    private void Turn()
    {
        using (jobs)
        {
            while (!stopping.IsCancellationRequested)
            {
                // Everything that has come in shares one commit, which is what keeps the cost of a durable write low.
                for (var wait = jobs.HasOwnWork ? 0 : 100; inbox.TryTake(out var next, wait); wait = 0)
                {
                    next();
                }

                jobs.Work();
                Interlocked.Exchange(ref turnedAt, clock.GetTimestamp());
            }
        }
    }
}
