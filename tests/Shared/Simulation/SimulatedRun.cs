using System.Runtime.InteropServices;
using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Studies;

namespace ImpactGrid.Testing.Simulation;

internal enum CaseKind
{
    Healthy,

    /// <summary>Its program ends with an error, on any machine.</summary>
    Unsolvable,

    /// <summary>No worker can run it, as with an exit code of 127.</summary>
    Unrunnable,

    /// <summary>It kills its worker partway.</summary>
    Poison,
}

/// <summary>
/// A run, and its part of the database. Unlike the real ledger it drops no repeat, so it shows whether the dispatcher
/// alone accepts each case once.
/// </summary>
internal sealed class SimulatedRun(int number, int cases, double secondsPerCase) : IRunCases
{
    private readonly List<(CaseRange Range, long[] Unsolved)> received = [];

    public Guid Id { get; } = new(number, 0, 0, new byte[8]);

    public int Cases { get; } = cases;

    /// <summary>An external solver's cases can fail through the machine, and their time is not known ahead.</summary>
    public bool IsExternal { get; init; } = true;

    public int Cores { get; init; } = 1;

    public int? MaxConcurrent { get; init; }

    public Priority Priority { get; init; }

    /// <summary>How many cases must be stored before the next ones are known.</summary>
    public int WaveSize { get; init; } = cases;

    /// <summary>The time of a case is within this fraction of the mean.</summary>
    public double Spread { get; init; }

    /// <summary>The cases that are not healthy.</summary>
    public SortedDictionary<long, CaseKind> Kinds { get; } = [];

    public SolverNeeds Solver =>
        new(IsExternal ? $"model{Cores}" : "built-in", "1", IsExternal ? 10 : secondsPerCase, Cores, MaxConcurrent);

    public RangeSet Stored { get; } = new();

    public long StoredTwice { get; private set; }

    public SortedSet<long> StoredUnsolved { get; } = [];

    /// <summary>The reasons of the cases that the coordinator gave up.</summary>
    public Dictionary<long, string> GivenUp { get; } = [];

    /// <summary>How many chunks have been started, controls included.</summary>
    public int Starts { get; set; }

    public int Running { get; set; }

    public int MostRunning { get; set; }

    public double? EndedAt { get; set; }

    public double SecondsOf(long index) => secondsPerCase * (1 + (Spread * Math.Sin(index * 12.9898)));

    public SolveChunk Order(ChunkId chunk) => new(chunk, SimulatedCoordinator.Name, "", "", null, "", Solver.Identity);

    /// <summary>A simulated result's payload lists its unsolved cases.</summary>
    public Action Unpack(ChunkFinished result)
    {
        var unsolved = MemoryMarshal.Cast<byte, long>(result.Payload.Span).ToArray();
        return () => received.Add((new CaseRange(result.Chunk.Start, result.Rows), unsolved));
    }

    public void GiveUp(long index, string reason)
    {
        GivenUp[index] = reason;
        received.Add((new CaseRange(index, 1), [index]));
    }

    /// <returns>False if there was something to write and the disk is full. It is then lost.</returns>
    public bool Commit(bool diskIsFull)
    {
        if (diskIsFull && received.Count > 0)
        {
            LoseUncommitted();
            return false;
        }

        foreach (var (range, unsolved) in received)
        {
            StoredTwice += Stored.Within(range).Sum(repeat => repeat.Count);
            Stored.Add(range);
            StoredUnsolved.UnionWith(unsolved);
        }

        received.Clear();
        return true;
    }

    public void LoseUncommitted() => received.Clear();

    /// <summary>Every way in which the stored rows differ from what the cases really are.</summary>
    public IEnumerable<string> Violations()
    {
        var run = $"run {number}";
        if (EndedAt is null || Stored.Count != Cases)
        {
            yield return $"{run} has not ended: it has {Stored.Count} of {Cases} cases";
        }

        if (StoredTwice > 0)
        {
            yield return $"{run} stored {StoredTwice} cases twice";
        }

        foreach (var index in StoredUnsolved.Except(Kinds.Keys))
        {
            yield return $"{run} left the healthy case {index} unsolved. {GivenUp.GetValueOrDefault(index)}";
        }

        foreach (var index in Kinds.Keys.Except(StoredUnsolved))
        {
            yield return $"{run} has no unsolved row for the {Kinds[index]} case {index}";
        }
    }
}
