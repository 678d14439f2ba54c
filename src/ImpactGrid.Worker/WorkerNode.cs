using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Worker;

/// <summary>
/// Solves chunks for any coordinator that calls. A chunk is acknowledged on arrival, since a case may outlast
/// the broker's wait for that; from then on the answers to roll calls are what keep it ours.
/// </summary>
public sealed partial class WorkerNode : IDisposable
{
    private readonly Link link;
    private readonly int threads;
    private readonly ILogger log;
    private readonly string[] solvers;
    private readonly ParcelFetcher fetcher;
    private readonly StudyCache studies;
    private readonly SolverSlots slots;
    private readonly CancellationTokenSource stopping = new();
    private readonly Dictionary<ChunkId, HeldChunk> held = [];
    private readonly Dictionary<string, DateTime> callers = [];

    /// <param name="shared">Gives a study that a coordinator in this process has read already.</param>
    public WorkerNode(Link link, SolverCatalog catalog, int threads, ILogger log, Func<Guid, Study?>? shared = null)
    {
        (this.link, this.threads, this.log) = (link, threads, log);
        solvers = [.. catalog.EveryVersion.Select(solver => solver.Identity)];
        fetcher = new ParcelFetcher(link);
        studies = new StudyCache(fetcher, catalog, shared ?? (_ => null));
        slots = new SolverSlots(threads);
        link.Receiver = Receive;
    }

    private string Name => link.Address.Name;

    /// <summary>
    /// Sends the cases that end within the grace, ends the others, and hands back all that is unanswered.
    /// </summary>
    public async Task Stop(TimeSpan grace)
    {
        await stopping.CancelAsync();
        await AllWork().WaitAsync(grace).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        List<string> coordinators;
        lock (held)
        {
            held.Values.ToList().ForEach(chunk => chunk.Drop());
            coordinators = [.. callers.Keys];
        }

        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await Task.WhenAll(
            coordinators.Select(coordinator => link.Send(coordinator, new WorkerLeft(Name), limit.Token))
        );
        await AllWork().WaitAsync(TimeSpan.FromSeconds(5)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
        stopping.Dispose();
        slots.Dispose();
    }

    private Task AllWork()
    {
        lock (held)
        {
            return Task.WhenAll(held.Values.Select(chunk => chunk.Work));
        }
    }

    private Task Receive(Message message)
    {
        lock (held)
        {
            switch (message)
            {
                case SolveChunk order when !stopping.IsCancellationRequested && !held.ContainsKey(order.Chunk):
                    var chunk = held[order.Chunk] = new HeldChunk(order);
                    chunk.Work = Task.Run(() => Work(chunk));
                    break;
                case DropChunk drop:
                    held.GetValueOrDefault(drop.Chunk)?.Drop();
                    break;
                case CallRoll call:
                    _ = link.Send(call.ReplyTo, Report(call));
                    break;
                case PieceSent piece:
                    fetcher.Deliver(piece);
                    break;
            }
        }

        return Task.CompletedTask;
    }

    private WorkerReported Report(CallRoll call)
    {
        callers[call.ReplyTo] = DateTime.UtcNow;
        foreach (
            var (gone, _) in callers.Where(caller => DateTime.UtcNow - caller.Value > TimeSpan.FromMinutes(10)).ToList()
        )
        {
            callers.Remove(gone);
        }

        ChunkId[] theirs =
        [
            .. held.Values.Where(chunk => chunk.Order.ReplyTo == call.ReplyTo).Select(chunk => chunk.Order.Chunk),
        ];
        return new WorkerReported(
            Name,
            call.Call,
            stopping.IsCancellationRequested ? 0 : threads,
            solvers,
            theirs,
            held.Count - theirs.Length
        );
    }

    private async Task Work(HeldChunk chunk)
    {
        try
        {
            if (await Answer(chunk) is { } answer)
            {
                // The chunk stays in our reports until the broker has its answer, however long the broker is away.
                while (!await link.Send(chunk.Order.ReplyTo, answer, chunk.Dropped))
                {
                    await Task.Delay(TimeSpan.FromSeconds(1), chunk.Dropped);
                }
            }
        }
        catch (Exception fault) when (fault is OperationCanceledException or TimeoutException)
        {
            // Dropped, or its coordinator is away. Once it is missing from our reports, it is sent again if it is
            // needed.
        }
        finally
        {
            lock (held)
            {
                held.Remove(chunk.Order.Chunk);
                chunk.Dispose();
            }
        }
    }

    private async Task<Message?> Answer(HeldChunk chunk)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token, chunk.Dropped);
        try
        {
            var runner = await studies.RunnerFor(chunk.Order, stopping.Token).WaitAsync(waiting.Token);
            return await slots.Run(
                () => ChunkSolver.Solve(chunk, runner, Name, stopping.Token),
                chunk.Order.Alone,
                waiting.Token
            );
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or TimeoutException))
        {
            var reason = fault.Message[..Math.Min(fault.Message.Length, 1000)];
            LogRefused(chunk.Order.RunLabel, reason);
            return new ChunkRefused(chunk.Order.Chunk, Name, reason);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Cannot work on {Run}: {Reason}")]
    private partial void LogRefused(string run, string reason);
}
