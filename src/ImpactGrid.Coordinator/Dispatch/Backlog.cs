using ImpactGrid.Coordinator.Dispatch.Blame;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>What the dispatcher must know of a run's solver.</summary>
/// <param name="SecondsPerCase">A guess, which serves until a case has been timed.</param>
internal sealed record SolverNeeds(
    string Name,
    string Version,
    double SecondsPerCase,
    int Cores = 1,
    int? MaxConcurrent = null
)
{
    public string Identity { get; } = $"{Name} {Version}";
}

/// <summary>The cases of one run that are still to be solved, and what is known of their cost.</summary>
internal sealed class Backlog
{
    /// <summary>Below this, a chunk's messages and commit cost more than its cases.</summary>
    private const double ShortestChunkSeconds = 0.005;

    private readonly int largestChunk;
    private long events;

    /// <param name="largestChunk">The most cases whose rows fit well in a message.</param>
    public Backlog(Guid run, SolverNeeds solver, int largestChunk, IRunCases cases)
    {
        Run = run;
        Solver = solver;
        Cases = cases;
        SecondsPerCase = solver.SecondsPerCase;
        Checks = new WorkerChecks(this);
        this.largestChunk = largestChunk;
    }

    public Guid Run { get; }

    public SolverNeeds Solver { get; }

    public IRunCases Cases { get; }

    public WorkerChecks Checks { get; }

    public Priority Priority { get; set; }

    /// <summary>Cases that have no accepted result.</summary>
    public RangeSet Open { get; } = new();

    /// <summary>Open cases that no worker has, and against which nothing is held.</summary>
    public RangeSet Waiting { get; } = new();

    /// <summary>Open cases that no worker has, and that go last because an attempt at them came to nothing.</summary>
    public List<CaseHistory> Deferred { get; } = [];

    public HashSet<Lease> Leases { get; } = [];

    /// <summary>When it last got a chunk out, counted in chunks of all runs.</summary>
    public long LastServed { get; set; }

    /// <summary>No chunk goes out before this heartbeat.</summary>
    public long HeldUntilBeat { get; set; }

    public double SecondsPerCase { get; private set; }

    public bool IsTimed { get; private set; }

    /// <summary>Cases so slow that one should not wait behind another while a worker might come free.</summary>
    public bool IsSlow => SecondsPerCase > 0.5;

    /// <summary>How many threads its open cases could keep busy, were there no limit on the solver.</summary>
    public long ThreadsWanted => (long)Math.Ceiling(Open.Count * Math.Min(SecondsPerCase, 1)) * Solver.Cores;

    /// <summary>
    /// Numbers the run's events, to tell whether a chunk was sent before or after something happened.
    /// </summary>
    public long NextSequence() => ++events;

    public void Add(CaseRange range)
    {
        Open.Add(range);
        Waiting.Add(range);
    }

    /// <param name="places">How many chunks the workers that can do this run solve at once.</param>
    public CaseRange TakeWaiting(int places)
    {
        // More places get longer chunks, which keeps the coordinator's load level. The last cases are shared evenly.
        var usual = Math.Clamp(places * 0.004, 0.1, 1) / SecondsPerCase;
        var share = Math.Max(Math.Ceiling((double)Waiting.Count / places), ShortestChunkSeconds / SecondsPerCase);
        var wanted = (long)Math.Clamp(Math.Min(usual, share), 1, largestChunk);
        var range = Waiting.Ranges[0] with { Count = Math.Min(wanted, Waiting.Ranges[0].Count) };
        Waiting.Remove(range);
        return range;
    }

    /// <summary>Whatever is still open of these cases goes last.</summary>
    public void Defer(CaseHistory history) =>
        Deferred.AddRange(Open.Within(history.Range).Select(range => history with { Range = range }));

    /// <summary>
    /// Takes cases out of the waiting and the deferred ones, because a worker turns out to have them.
    /// </summary>
    /// <returns>Their history, if they have one.</returns>
    public CaseHistory? Claim(CaseRange range)
    {
        Waiting.Remove(range);
        var claimed = Deferred.FindAll(Overlaps);
        Deferred.RemoveAll(Overlaps);
        foreach (var history in claimed)
        {
            var rest = new RangeSet(history.Range);
            rest.Remove(range);
            Deferred.AddRange(rest.Ranges.Select(part => history with { Range = part }));
        }

        return claimed.FirstOrDefault();

        bool Overlaps(CaseHistory history) => history.Range.Start < range.End && range.Start < history.Range.End;
    }

    /// <returns>False for a late or repeated result.</returns>
    public bool Close(CaseRange range)
    {
        if (!IsOpen(range))
        {
            return false;
        }

        Open.Remove(range);
        Claim(range);
        return true;
    }

    public bool IsOpen(CaseRange range) => range.Count > 0 && Open.Contains(range);

    public void GiveUp(long index, string reason)
    {
        if (Close(new CaseRange(index, 1)))
        {
            Cases.GiveUp(index, reason);
        }
    }

    public void Measure(ChunkFinished result)
    {
        // A program that stops at once on an error says little about how long the other cases take.
        if (result.ProgramFault is null || result.LastSolved is not null)
        {
            var latest = Math.Max(result.Seconds / result.Rows, 1e-9);
            SecondsPerCase = IsTimed ? (SecondsPerCase + latest) / 2 : latest;
            IsTimed = true;
        }
    }

    /// <summary>The order for a chunk, with what the worker needs to queue it.</summary>
    public SolveChunk OrderFor(ChunkId chunk) =>
        (chunk.IsControl() ? Checks.Control! with { Chunk = chunk } : Cases.Order(chunk)) with
        {
            Cores = Solver.Cores,
            SecondsPerCase = SecondsPerCase,
            Priority = (int)Priority,
        };
}
