using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Worker;

/// <summary>
/// A worker's decisions: which chunk starts next, what it reports, and how long it keeps a result. It does no I/O, and
/// is for one thread at a time.
/// </summary>
/// <param name="solvers">Each as its name, a space and its version.</param>
internal sealed class ChunkQueue(string name, int threads, string[] solvers, IWorkerEffects effects, TimeProvider clock)
{
    /// <summary>A quicker result is cheaper to make again than to keep track of.</summary>
    private const double LeastSecondsToKeep = 1;

    /// <summary>Bounds the memory that results take while their coordinator is away. The oldest go first.</summary>
    private const long MostBytesKept = 256 << 20;

    private static readonly TimeSpan CoordinatorIsGoneAfter = TimeSpan.FromDays(1);

    /// <summary>In the order of their arrival, which is what makes coordinators share a worker fairly.</summary>
    private readonly List<HeldChunk> held = [];
    private readonly Dictionary<string, long> heardAt = [];
    private long workedAt = clock.GetTimestamp();
    private bool isStopping;

    public IEnumerable<string> Coordinators => heardAt.Keys;

    /// <summary>Whether a chunk is still being solved or its answer sent.</summary>
    public bool IsBusy => held.Exists(chunk => chunk.State != ChunkState.Finished);

    /// <summary>Controls and refused chunks are not work, so a benched worker counts as idle.</summary>
    public TimeSpan IdleFor =>
        held.Exists(chunk => chunk.NeedsThreads) ? TimeSpan.Zero : clock.GetElapsedTime(workedAt);

    public void Receive(Message message)
    {
        switch (message)
        {
            case SolveChunk order when !isStopping:
                Take(order);
                break;
            case DropChunks drop:
                Drop(chunk => drop.Chunks.Contains(chunk.Order.Chunk));
                break;
            case RunEnded ended:
                Drop(chunk => chunk.Order.Chunk.Run == ended.Run);
                break;
            case ResendResults request:
                Resend(request.Chunks);
                break;
            case Heartbeat heartbeat:
                heardAt[heartbeat.ReplyTo] = clock.GetTimestamp();
                ForgetVanishedCoordinators();
                effects.Send(heartbeat.ReplyTo, Report(heartbeat));
                break;
        }
    }

    /// <param name="answer">Null where there is nothing to send.</param>
    public void Ended(HeldChunk chunk, Message? answer)
    {
        if (answer is not ChunkRefused && !chunk.Order.Chunk.IsControl())
        {
            workedAt = clock.GetTimestamp();
        }

        if (answer is null || chunk.IsDropped)
        {
            // It is now missing from our reports, so the coordinator sends it again if it is needed.
            held.Remove(chunk);
        }
        else
        {
            chunk.Answer = answer;
            chunk.State = ChunkState.Sending;
            effects.Deliver(chunk);
        }

        StartWhatFits();
    }

    public void Delivered(HeldChunk chunk)
    {
        if (chunk.Answer is not ChunkFinished { Seconds: >= LeastSecondsToKeep })
        {
            held.Remove(chunk);
            return;
        }

        chunk.State = ChunkState.Finished;
        var kept = held.FindAll(each => each.State == ChunkState.Finished);
        var bytes = kept.Sum(each => (long)each.Answer!.Payload.Length);
        for (var oldest = 0; bytes > MostBytesKept; oldest++)
        {
            bytes -= kept[oldest].Answer!.Payload.Length;
            held.Remove(kept[oldest]);
        }
    }

    /// <summary>Takes no more chunks, and lets go of those that have not started.</summary>
    public void BeginStopping()
    {
        isStopping = true;
        Drop(chunk => chunk.State == ChunkState.Queued);
    }

    public void DropAll() => Drop(_ => true);

    private void Take(SolveChunk order)
    {
        // A finished chunk that is ordered again had its result turned down, so it is solved anew.
        held.RemoveAll(chunk => chunk.Order.Chunk == order.Chunk && chunk.State == ChunkState.Finished);
        if (!held.Exists(chunk => chunk.Order.Chunk == order.Chunk && !chunk.IsDropped))
        {
            heardAt[order.ReplyTo] = clock.GetTimestamp();
            held.Add(new HeldChunk(order));
            StartWhatFits();
        }
    }

    private void Drop(Predicate<HeldChunk> isUnwanted)
    {
        foreach (var chunk in held.FindAll(isUnwanted))
        {
            chunk.IsDropped = true;
            effects.Cancel(chunk);
            if (chunk.State != ChunkState.Running)
            {
                held.Remove(chunk);
            }
        }

        StartWhatFits();
    }

    private void Resend(ChunkId[] wanted)
    {
        foreach (var chunk in held.FindAll(each => each.State == ChunkState.Finished))
        {
            if (wanted.Contains(chunk.Order.Chunk))
            {
                chunk.State = ChunkState.Sending;
                effects.Deliver(chunk);
            }
        }
    }

    private void ForgetVanishedCoordinators()
    {
        foreach (var (coordinator, at) in heardAt)
        {
            if (clock.GetElapsedTime(at) > CoordinatorIsGoneAfter)
            {
                heardAt.Remove(coordinator);
                held.RemoveAll(chunk => chunk.State == ChunkState.Finished && chunk.Order.ReplyTo == coordinator);
            }
        }
    }

    private WorkerReported Report(Heartbeat heartbeat)
    {
        var theirs = new List<ChunkStatus>();
        var otherCores = 0;
        foreach (var chunk in held.Where(chunk => !chunk.IsDropped))
        {
            if (chunk.Order.ReplyTo == heartbeat.ReplyTo)
            {
                theirs.Add(new ChunkStatus(chunk.Order.Chunk, chunk.State, Math.Round(SecondsRun(chunk), 3)));
            }
            else if (chunk.NeedsThreads)
            {
                otherCores += CoresOf(chunk);
            }
        }

        return new WorkerReported(name, heartbeat.Beat, isStopping ? 0 : threads, solvers, [.. theirs], otherCores);
    }

    private void StartWhatFits()
    {
        var queued = held.FindAll(chunk => chunk.State == ChunkState.Queued);
        var running = held.FindAll(chunk => chunk.State == ChunkState.Running);
        var free = threads - running.Where(chunk => !chunk.IsOnSpareThread).Sum(CoresOf);
        foreach (var chunk in queued.OrderByDescending(chunk => chunk.Order.Priority))
        {
            var fits = CoresOf(chunk) <= free;

            // Once a chunk has to wait, no later one gets a free thread, or a case of many cores might never start.
            free = fits ? free - CoresOf(chunk) : 0;
            if (fits || MayOvertake(chunk, running))
            {
                chunk.IsOnSpareThread = !fits;
                chunk.State = ChunkState.Running;
                chunk.StartedAt = clock.GetTimestamp();
                running.Add(chunk);
                effects.Start(chunk);
            }
        }
    }

    private bool MayOvertake(HeldChunk quick, List<HeldChunk> running)
    {
        var quickCores = running
            .Where(other => other.IsOnSpareThread || other.Order.Chunk.Run == quick.Order.Chunk.Run)
            .Sum(CoresOf);
        return quickCores + CoresOf(quick) <= Overtaking.SpareThreads(threads)
            && running.Exists(other => Overtakes(quick.Order, other));
    }

    private bool Overtakes(SolveChunk quick, HeldChunk slow) =>
        quick.Chunk.Run != slow.Order.Chunk.Run
        && quick.Priority >= slow.Order.Priority
        && Overtaking.IsAllowed(quick.SecondsPerCase, Math.Max(slow.Order.SecondsPerCase, SecondsRun(slow)));

    /// <summary>A case that wants more threads than the worker has gets all of them.</summary>
    private int CoresOf(HeldChunk chunk) => Math.Clamp(chunk.Order.Cores, 1, threads);

    private double SecondsRun(HeldChunk chunk) =>
        chunk.State == ChunkState.Running ? clock.GetElapsedTime(chunk.StartedAt).TotalSeconds : 0;
}
