using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>Brings what we believe of a worker and its leases into line with one of its reports.</summary>
internal sealed class ReportReconciler
{
    /// <summary>Messages may overtake each other, so one report proves neither a chunk nor its result lost.</summary>
    public const int BeatsToLoseMessage = 4;

    private readonly KnownWorker worker;
    private readonly long beat;
    private readonly DateTimeOffset now;

    public ReportReconciler(KnownWorker worker, WorkerReported report, DateTimeOffset now)
    {
        this.worker = worker;
        this.now = now;
        beat = report.Beat;
        worker.Threads = report.Threads;
        worker.Solvers = report.Solvers;
        worker.OtherCores = report.OtherCores;
        worker.LastBeat = report.Beat;
        worker.Unanswered = 0;
    }

    /// <summary>Chunks that nobody needs any more.</summary>
    public List<(KnownWorker Worker, ChunkId Chunk)> Unwanted { get; } = [];

    /// <summary>Chunks that the worker has finished, and whose results have not come.</summary>
    public List<ChunkId> Overdue { get; } = [];

    public void Renew(Backlog backlog, ChunkStatus status)
    {
        var lease = worker.Leases.Find(each => each.Chunk == status.Chunk);
        var standing = backlog.Checks.StandingOf(worker);
        if (lease is null && standing.Held.Exists(held => held.Result.Chunk == status.Chunk))
        {
            return;
        }

        var isWanted = status.Chunk.IsControl()
            ? lease is not null
            : backlog.IsOpen(new CaseRange(status.Chunk.Start, status.Chunk.Count))
                && (lease is not null || standing.TimesBenched == 0);
        if (!isWanted)
        {
            // This is what ends a second copy of a case whose answer is stored.
            lease?.HandBack();
            Unwanted.Add((worker, status.Chunk));
        }
        else if (lease is not null || status.State != ChunkState.Sending)
        {
            // A chunk that is sending and has no lease is nearly always one whose answer we have just dealt with.
            Update(lease ?? Adopt(backlog, status), status);
        }
    }

    public void EndMissingLeases()
    {
        foreach (var lease in worker.Leases.FindAll(lease => beat - lease.RenewedAt >= BeatsToLoseMessage))
        {
            if (worker.Threads == 0)
            {
                // A stopping worker lets go of the chunks that it has not started.
                lease.HandBack();
            }
            else
            {
                lease.Defer(lease.Failed());
                Telemetry.ChunksResent.Add(1);
            }
        }
    }

    /// <summary>
    /// The chunk went out before we restarted or before the worker fell silent. It may be hours along.
    /// </summary>
    private Lease Adopt(Backlog backlog, ChunkStatus status)
    {
        var range = new CaseRange(status.Chunk.Start, status.Chunk.Count);
        var wasWaiting = backlog.Waiting.Contains(range);
        var history = backlog.Claim(range);
        var lease = new Lease(worker, backlog, status.Chunk, history);
        if (!wasWaiting && history is null)
        {
            lease.Twin = backlog.Leases.FirstOrDefault(other => other.Range == range && !other.Chunk.IsControl());
        }

        if (lease.Twin is { } twin && backlog.Solver.MaxConcurrent is not null && twin.SecondsRun < status.Seconds)
        {
            // Two copies would take two license seats, so the one that has further to go gives way.
            twin.End();
            Unwanted.Add((twin.Worker, twin.Chunk));
        }

        lease.Twin?.Twin = lease;
        lease.Begin();
        return lease;
    }

    private void Update(Lease lease, ChunkStatus status)
    {
        lease.RenewedAt = Math.Max(lease.RenewedAt, beat);
        if (status.State == ChunkState.Running)
        {
            lease.SecondsRun = status.Seconds;
            lease.StartedAt ??= now - TimeSpan.FromSeconds(status.Seconds);
        }
        else if (status.State == ChunkState.Finished)
        {
            lease.FinishedAt ??= beat;
            if (beat - lease.FinishedAt >= BeatsToLoseMessage)
            {
                lease.FinishedAt = beat;
                Overdue.Add(lease.Chunk);
            }
        }
    }
}
