using ImpactGrid.Coordinator.Dispatch.Blame;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>A chunk that a worker has been given.</summary>
internal sealed class Lease(KnownWorker worker, Backlog backlog, ChunkId chunk, CaseHistory? history)
{
    public KnownWorker Worker { get; } = worker;

    public Backlog Backlog { get; } = backlog;

    public ChunkId Chunk { get; } = chunk;

    /// <summary>Null on a first attempt.</summary>
    public CaseHistory? History { get; } = history;

    /// <summary>
    /// Where its sending falls among the run's events. Zero for a chunk that was found in a worker's hands.
    /// </summary>
    public long Sequence { get; init; }

    /// <summary>The heartbeat at which it was sent or last reported.</summary>
    public long RenewedAt { get; set; }

    /// <summary>The heartbeat since which its result has been overdue.</summary>
    public long? FinishedAt { get; set; }

    /// <summary>Null until its worker reports it as running.</summary>
    public DateTimeOffset? StartedAt { get; set; }

    /// <summary>As last reported.</summary>
    public double SecondsRun { get; set; }

    /// <summary>Whether another suspect has shared its worker.</summary>
    public bool HadCompany { get; set; }

    /// <summary>Another attempt at the same cases, left from a time when one of the two workers was silent.</summary>
    public Lease? Twin { get; set; }

    public CaseRange Range => new(Chunk.Start, Chunk.Count);

    public int Cores => FinishedAt is null ? Worker.CoresFor(Backlog) : 0;

    /// <summary>
    /// A suspect that has run for much longer than it took to do harm before is unlikely to do any now.
    /// </summary>
    public bool IsSuspect =>
        FinishedAt is null && History is { IsSuspect: true } && SecondsRun < History.SecondsToClear;

    public bool IsOut => Worker.Leases.Contains(this);

    public void Begin()
    {
        Worker.Leases.Add(this);
        Backlog.Leases.Add(this);
    }

    public void End()
    {
        Worker.Leases.Remove(this);
        Backlog.Leases.Remove(this);
    }

    /// <summary>The history of its cases with this attempt added.</summary>
    public CaseHistory Failed() => (History ?? new CaseHistory(Range)) with { Range = Range, Attempts = Chunk.Attempt };

    /// <summary>Ends it with nothing held against its cases, which wait again if they are still open.</summary>
    public void HandBack()
    {
        End();
        if (Chunk.IsControl() || Twin is { IsOut: true })
        {
            return;
        }

        if (History is null)
        {
            Backlog.Open.Within(Range).ForEach(Backlog.Waiting.Add);
        }
        else
        {
            Backlog.Defer(History with { Range = Range });
        }
    }

    /// <summary>Ends it, and puts its cases last.</summary>
    public void Defer(CaseHistory history)
    {
        End();
        if (!Chunk.IsControl() && Twin is not { IsOut: true })
        {
            Backlog.Defer(history);
        }
    }
}
