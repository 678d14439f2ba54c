namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>A worker as the coordinator knows it from its reports.</summary>
internal sealed class KnownWorker(string name)
{
    /// <summary>A worker that has missed more heartbeats than this gets nothing new.</summary>
    private const int MostUnansweredForWork = 3;

    public string Name { get; } = name;

    /// <summary>Zero until it has reported, and once it is stopping.</summary>
    public int Threads { get; set; }

    public string[] Solvers { get; set; } = [];

    /// <summary>What other coordinators have given it.</summary>
    public int OtherCores { get; set; }

    /// <summary>Heartbeats that the broker has carried since its last report.</summary>
    public int Unanswered { get; set; }

    /// <summary>The heartbeat that it last answered. An earlier answer that comes later is out of date.</summary>
    public long LastBeat { get; set; }

    public bool HasLeft { get; set; }

    public List<Lease> Leases { get; } = [];

    /// <summary>
    /// By solver, why it was last benched. An entry outlasts its run, until the worker solves a case of that solver.
    /// </summary>
    public Dictionary<string, string> Faults { get; } = [];

    public bool IsAnswering => Unanswered <= MostUnansweredForWork;

    public double Load => (double)(Leases.Sum(lease => lease.Cores) + OtherCores) / Threads;

    public bool Offers(string solver) => Threads > 0 && Array.IndexOf(Solvers, solver) >= 0;

    /// <summary>A case that wants more threads than the worker has gets all of them.</summary>
    public int CoresFor(Backlog backlog) => Math.Min(backlog.Solver.Cores, Math.Max(Threads, 1));
}
