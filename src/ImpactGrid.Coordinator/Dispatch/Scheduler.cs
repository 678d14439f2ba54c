using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>
/// Decides which worker gets which chunk, and when a chunk is lost. It does no I/O and has no clock:
/// time is counted in roll calls that came back through the broker, so neither an outage nor a busy coordinator counts
/// against a worker.
/// </summary>
/// <param name="firstCall">
/// Far from any number that an earlier process used, whose answers may still be in the queue.
/// </param>
internal sealed class Scheduler(long firstCall)
{
    public const int CallsToLoseWorker = 10;

    /// <summary>Workers find a returned broker at their own pace.</summary>
    public const int ExtraCallsAfterOutage = 20;

    /// <summary>Messages may overtake each other, so one report without the chunk proves nothing.</summary>
    public const int CallsToLoseChunk = 4;

    /// <summary>A worker's reason, such as a full disk, may pass.</summary>
    public const int CallsToForgetRefusals = 60;

    /// <summary>Bounds what the broker may have to hold. Slow chunks are tiny and do not count against it.</summary>
    private const int MostChunksOut = 1024;

    private readonly Dictionary<string, Peer> workers = [];
    private readonly Dictionary<Guid, Backlog> backlogs = [];
    private int grace;
    private long echoes;
    private long served;

    public long Call { get; private set; } = firstCall;

    public IEnumerable<Peer> Workers => workers.Values.Where(worker => !worker.HasLeft);

    public long NextCall() => ++Call;

    public bool IsRecent(long call) => call <= Call && call > Call - 1000;

    public bool Knows(string worker) => workers.ContainsKey(worker);

    public void Add(Backlog backlog) => backlogs.Add(backlog.Run, backlog);

    /// <returns>Its chunks that are still out.</returns>
    public List<Lease> Remove(Guid run)
    {
        backlogs.Remove(run);
        List<Lease> leases =
        [
            .. workers.Values.SelectMany(worker => worker.Leases).Where(lease => lease.Chunk.Run == run),
        ];
        leases.ForEach(Release);
        return leases;
    }

    /// <summary>
    /// Fills every free place. The run with the fewest chunks out goes first, so a small study never waits behind a
    /// huge one.
    /// </summary>
    public List<Lease> Assign()
    {
        var leases = new List<Lease>();
        List<Backlog> hungry = [.. backlogs.Values];
        while (
            hungry.Where(backlog => backlog.Waiting.Count > 0).MinBy(backlog => (backlog.ChunksOut, backlog.LastServed))
                is { } next
        )
        {
            List<Peer> able = [.. workers.Values.Where(worker => worker.CanDo(next))];
            var full =
                !next.IsSlow
                && backlogs.Values.Where(backlog => !backlog.IsSlow).Sum(backlog => backlog.ChunksOut) >= MostChunksOut;
            if (full || able.Where(worker => worker.HasRoomFor(next)).MinBy(worker => worker.Load) is not { } chosen)
            {
                hungry.Remove(next);
                continue;
            }

            var alone = next.NextIsSuspect;
            var (range, attempt) = next.TakeChunk(able.Sum(worker => worker.Threads));
            next.LastServed = ++served;
            leases.Add(Grant(chosen, next, new ChunkId(next.Run, range.Start, (int)range.Count, attempt), alone));
        }

        return leases;
    }

    /// <returns>Chunks that the worker holds and nobody needs.</returns>
    public List<ChunkId> Reported(WorkerReported report)
    {
        var worker = Known(report.Worker);
        if (worker.HasLeft)
        {
            return [];
        }

        (worker.Threads, worker.Solvers, worker.OtherChunks, worker.Unanswered) = (
            report.Threads,
            report.Solvers,
            report.OtherChunks,
            0
        );
        var unwanted = new List<ChunkId>();
        foreach (var chunk in report.Held)
        {
            var range = new CaseRange(chunk.Start, chunk.Count);
            if (worker.Leases.Find(lease => lease.Chunk == chunk) is { } lease)
            {
                lease.RenewedAt = Math.Max(lease.RenewedAt, report.Call);
            }
            else if (!backlogs.TryGetValue(chunk.Run, out var backlog) || !backlog.Open.Contains(range))
            {
                unwanted.Add(chunk);
            }
            else if (backlog.Waiting.Contains(range))
            {
                // Given out before we restarted, or before the worker went quiet. It may be hours into it.
                backlog.Waiting.Remove(range);
                backlog.Pardon(range);
                Grant(worker, backlog, chunk, alone: false);
            }
        }

        foreach (var lease in worker.Leases.FindAll(lease => report.Call - lease.RenewedAt >= CallsToLoseChunk))
        {
            Lose(lease, Loss.Message);
        }

        return unwanted;
    }

    /// <summary>A roll call has come back through the broker.</summary>
    /// <returns>The workers that are now given up.</returns>
    public List<Peer> Echoed(bool afterOutage)
    {
        grace = afterOutage ? ExtraCallsAfterOutage + CallsToLoseWorker : Math.Max(0, grace - 1);
        if (++echoes % CallsToForgetRefusals == 0)
        {
            backlogs.Values.ToList().ForEach(backlog => backlog.Refusals.Clear());
        }

        List<Peer> lost = [.. workers.Values.Where(worker => ++worker.Unanswered > CallsToLoseWorker && grace == 0)];
        foreach (var worker in lost)
        {
            workers.Remove(worker.Name);
            var loss =
                worker.Threads == 0 ? Loss.Message
                : worker.Leases is [{ Alone: true }] ? Loss.WorkerWithNothingElse
                : Loss.Worker;
            worker.Leases.ToList().ForEach(lease => Lose(lease, loss));
        }

        return lost.FindAll(worker => !worker.HasLeft);
    }

    /// <summary>It stays known for a while, so that a report which was overtaken does not bring it back.</summary>
    public void Left(string name)
    {
        var worker = Known(name);
        (worker.HasLeft, worker.Threads) = (true, 0);
        worker.Leases.ToList().ForEach(HandBack);
    }

    /// <returns>Whether the rows are wanted: false for a late or repeated result.</returns>
    public bool Solved(ChunkSolved result)
    {
        var wanted =
            backlogs.TryGetValue(result.Chunk.Run, out var backlog)
            && backlog.Close(new CaseRange(result.Chunk.Start, result.Solved));
        if (wanted)
        {
            backlog!.Measure(result.Solved, result.Seconds);
        }

        HandBack(Find(result.Worker, result.Chunk));
        return wanted;
    }

    public void Refused(ChunkRefused refusal)
    {
        if (Find(refusal.Worker, refusal.Chunk) is { } lease)
        {
            lease.Backlog.Refusals[refusal.Worker] = refusal.Reason;
            HandBack(lease);
        }
    }

    /// <summary>Why no worker is on this run; null if one is or can be.</summary>
    public string? WhyWaiting(Backlog backlog)
    {
        if (backlog.ChunksOut > 0 || Workers.Any(worker => worker.CanDo(backlog)))
        {
            return null;
        }

        var name = backlog.Solver[..(backlog.Solver.LastIndexOf(' ') + 1)];
        List<string> others =
        [
            .. Workers
                .SelectMany(worker => worker.Solvers)
                .Where(solver => solver.StartsWith(name, StringComparison.Ordinal))
                .Distinct(),
        ];
        return Workers.FirstOrDefault(worker => backlog.Refusals.ContainsKey(worker.Name)) is { } refuser
                ? $"no worker can do this study; {refuser.Name} says: {backlog.Refusals[refuser.Name]}"
            : !Workers.Any() || others.Contains(backlog.Solver)
                ? "no worker is connected. Start one with: impactgrid worker --broker URL"
            : $"no worker has {name}version {backlog.Solver[name.Length..]}; "
                + (
                    others.Count == 0
                        ? "give the workers its file with --solvers"
                        : $"they have version {string.Join(", ", others.Select(other => other[name.Length..]))}"
                );
    }

    private static void Release(Lease lease)
    {
        lease.Worker.Leases.Remove(lease);
        lease.Backlog.ChunksOut--;
    }

    private static void HandBack(Lease? lease)
    {
        if (lease is not null)
        {
            Release(lease);
            lease.Backlog.HandBack(lease.Range);
        }
    }

    private static void Lose(Lease lease, Loss loss)
    {
        Release(lease);
        lease.Backlog.Resend(lease.Range, lease.Chunk.Attempt, loss);
        Telemetry.ChunksResent.Add(1);
    }

    private Lease Grant(Peer worker, Backlog backlog, ChunkId chunk, bool alone)
    {
        worker.Leases.Add(new Lease(worker, backlog, chunk, alone, Call));
        backlog.ChunksOut++;
        return worker.Leases[^1];
    }

    private Peer Known(string name) =>
        workers.TryGetValue(name, out var worker) ? worker : workers[name] = new Peer(name);

    private Lease? Find(string worker, ChunkId chunk) =>
        workers.GetValueOrDefault(worker)?.Leases.Find(lease => lease.Chunk == chunk);
}
