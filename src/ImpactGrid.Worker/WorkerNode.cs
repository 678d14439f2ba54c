using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Worker;

/// <summary>
/// Solves chunks for any coordinator, giving a <see cref="ChunkQueue"/> real threads and a real link. A chunk is
/// acknowledged on arrival, since a case may outlast the broker's wait for that. From then on, the answers to
/// heartbeats are what keep it ours.
/// </summary>
public sealed partial class WorkerNode : IWorkerEffects, IDisposable
{
    private const int LongestReason = 1000;

    private static readonly TimeSpan SendAgainAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToSayGoodbye = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan TimeToEndPrograms = TimeSpan.FromSeconds(5);

    private readonly Link link;
    private readonly WorkerSettings settings;
    private readonly TimeProvider clock;
    private readonly ILogger log;
    private readonly ParcelFetcher fetcher;
    private readonly StudyCache studies;
    private readonly ChunkSolver solver;
    private readonly CancellationTokenSource stopping = new();

    /// <summary>Guards the three fields below.</summary>
    private readonly Lock gate = new();
    private readonly ChunkQueue queue;
    private readonly Dictionary<HeldChunk, CancellationTokenSource> cancellations = [];
    private TaskCompletionSource? drained;

    /// <param name="shared">Gives a study that a coordinator in this process has read already.</param>
    public WorkerNode(
        Link link,
        SolverCatalog catalog,
        WorkerSettings settings,
        TimeProvider clock,
        ILogger<WorkerNode> log,
        Func<Guid, Study?>? shared = null
    )
    {
        this.link = link;
        this.settings = settings;
        this.clock = clock;
        this.log = log;
        string[] solvers = [.. catalog.EveryVersion.Select(each => each.Identity)];
        queue = new ChunkQueue(Name, settings.Threads, solvers, this, clock);
        fetcher = new ParcelFetcher(link, clock);
        studies = new StudyCache(fetcher, catalog, shared ?? (_ => null));
        solver = new ChunkSolver(Name, clock, stopping.Token);
        link.Receiver = Receive;
    }

    public TimeSpan IdleFor
    {
        get
        {
            lock (gate)
            {
                return queue.IdleFor;
            }
        }
    }

    private string Name => link.Address.Name;

    /// <summary>
    /// Sends the cases that end within the grace, ends the others, and hands back all that is unanswered.
    /// </summary>
    public async Task Stop()
    {
        Change(queue.BeginStopping);
        await stopping.CancelAsync();
        await UntilDrained(settings.Grace);

        List<string> coordinators = [];
        Change(() =>
        {
            queue.DropAll();
            coordinators.AddRange(queue.Coordinators);
        });
        using var limit = new CancellationTokenSource(TimeToSayGoodbye, clock);
        await Task.WhenAll(coordinators.Select(each => link.Send(each, new WorkerLeft(Name), limit.Token)));
        await UntilDrained(TimeToEndPrograms);
    }

    public void Dispose() => stopping.Dispose();

    void IWorkerEffects.Start(HeldChunk chunk) => InBackground(chunk, async dropped =>
        {
            var answer = await Answer(chunk.Order, dropped);
            return () => queue.Ended(chunk, answer);
        });

    void IWorkerEffects.Deliver(HeldChunk chunk) => InBackground(chunk, async dropped =>
        {
            // The chunk stays in our reports until the broker has its answer, however long the broker is away.
            while (!dropped.IsCancellationRequested && !await link.Send(chunk.Order.ReplyTo, chunk.Answer!, dropped))
            {
                await Task.Delay(SendAgainAfter, clock, dropped).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return () => queue.Delivered(chunk);
        });

    void IWorkerEffects.Cancel(HeldChunk chunk) => _ = cancellations.GetValueOrDefault(chunk)?.CancelAsync();

    void IWorkerEffects.Send(string to, Message message) => _ = link.Send(to, message);

    /// <param name="work">Gives back what to tell the queue.</param>
    private void InBackground(HeldChunk chunk, Func<CancellationToken, Task<Action>> work)
    {
        // It has no timer, so it needs no disposal, which could cut short a cancellation that is under way.
        var dropped = cancellations[chunk] = new CancellationTokenSource();
        _ = Task.Run(async () =>
        {
            var tellQueue = await work(dropped.Token);
            Change(() =>
            {
                cancellations.Remove(chunk);
                tellQueue();
            });
        });
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
            if (drained is not null && !queue.IsBusy)
            {
                drained.TrySetResult();
            }
        }
    }

    private async Task UntilDrained(TimeSpan limit)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Change(() => drained = done);
        await done.Task.WaitAsync(limit, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Task Receive(Message message)
    {
        if (message is PieceSent piece)
        {
            fetcher.Deliver(piece);
        }
        else
        {
            Change(() => queue.Receive(message));
        }

        return Task.CompletedTask;
    }

    /// <returns>Null for a chunk that is dropped, or whose coordinator does not send the study.</returns>
    private async Task<Message?> Answer(SolveChunk order, CancellationToken dropped)
    {
        var started = clock.GetTimestamp();
        CaseRunner? runner = null;
        try
        {
            runner = await studies.RunnerFor(order, stopping.Token).WaitAsync(dropped);

            // A thread of its own, so that solving never starves the pool that answers heartbeats.
            return await Task.Factory.StartNew(
                () => solver.Solve(order, runner, dropped),
                dropped,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (Exception fault) when (fault is OperationCanceledException or TimeoutException)
        {
            return null;
        }
        catch (Exception fault)
        {
            var reason = fault.Message[..Math.Min(fault.Message.Length, LongestReason)];
            LogRefused(order.RunLabel, reason);
            var seconds = clock.GetElapsedTime(started).TotalSeconds;
            return new ChunkRefused(order.Chunk, Name, reason, seconds, WholeStudy: runner is null);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Cannot work on {Run}: {Reason}")]
    private partial void LogRefused(string run, string reason);
}
