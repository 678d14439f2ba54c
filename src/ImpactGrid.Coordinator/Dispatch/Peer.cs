using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>A worker as the coordinator knows it from its reports.</summary>
internal sealed class Peer(string name)
{
    public string Name { get; } = name;

    /// <summary>Zero once it is stopping.</summary>
    public int Threads { get; set; }

    public string[] Solvers { get; set; } = [];

    public int OtherChunks { get; set; }

    /// <summary>Roll calls that the broker has carried since its last report.</summary>
    public int Unanswered { get; set; }

    public bool HasLeft { get; set; }

    public List<Lease> Leases { get; } = [];

    public double Load => (double)(Leases.Count + OtherChunks) / Threads;

    public bool CanDo(Backlog backlog) =>
        Threads > 0 && Unanswered <= 3 && Solvers.Contains(backlog.Solver) && !backlog.Refusals.ContainsKey(Name);

    /// <summary>Each thread has one chunk in hand and a quick one to follow, which hides the round trip.</summary>
    public bool HasRoomFor(Backlog backlog) =>
        !Leases.Exists(lease => lease.Alone)
        && (
            backlog.NextIsSuspect
            || (
                Leases.Count < 2 * Threads && (!backlog.IsSlow || Leases.Count(lease => lease.Backlog.IsSlow) < Threads)
            )
        );
}

/// <summary>A chunk that a worker has been given.</summary>
internal sealed class Lease(Peer worker, Backlog backlog, ChunkId chunk, bool alone, long call)
{
    public Peer Worker { get; } = worker;

    public Backlog Backlog { get; } = backlog;

    public ChunkId Chunk { get; } = chunk;

    public bool Alone { get; } = alone;

    /// <summary>The roll call at which it was sent or last reported.</summary>
    public long RenewedAt { get; set; } = call;

    public CaseRange Range => new(Chunk.Start, Chunk.Count);
}
