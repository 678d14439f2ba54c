using System.Runtime.InteropServices;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Worker;

namespace ImpactGrid.Testing.Simulation;

internal enum Defect
{
    None,

    /// <summary>Every program ends at once with an error, as without a license.</summary>
    FailsEveryCase,

    /// <summary>No program can be started.</summary>
    RefusesEveryCase,
}

/// <summary>The real <see cref="ChunkQueue"/> on a machine that only pretends to solve.</summary>
internal sealed class SimulatedWorker : IWorkerEffects
{
    private const double SecondsToFail = 0.05;
    private const double LongestChunkSeconds = 2;

    private readonly SimulatedCluster cluster;
    private readonly ChunkQueue queue;
    private readonly Dictionary<HeldChunk, double> runningSince = [];

    public SimulatedWorker(SimulatedCluster cluster, string name, int threads)
    {
        this.cluster = cluster;
        Name = name;
        Threads = threads;
        queue = new ChunkQueue(name, threads, ["built-in 1", "model1 1", "model4 1"], this, cluster.Clock);
        cluster.Broker.Add(name, queue.Receive);
    }

    public string Name { get; }

    public int Threads { get; }

    public Defect Defect { get; set; }

    public bool IsAlive { get; private set; } = true;

    public IEnumerable<ChunkId> Running => runningSince.Keys.Select(chunk => chunk.Order.Chunk);

    public void Kill()
    {
        if (IsAlive)
        {
            IsAlive = false;
            foreach (var chunk in runningSince.Keys.ToList())
            {
                StopRunning(chunk);
            }

            cluster.Broker.Remove(Name);
            cluster.Died(this);
        }
    }

    /// <summary>As at SIGTERM.</summary>
    public void Stop()
    {
        queue.BeginStopping();
        After(WorkerSettings.DefaultGrace.TotalSeconds, () =>
        {
            Send(SimulatedCoordinator.Name, new WorkerLeft(Name));
            Kill();
        });
    }

    public void Start(HeldChunk chunk)
    {
        var id = chunk.Order.Chunk;
        var run = cluster.RunOf(id.Run);
        run.Starts++;
        run.MostRunning = Math.Max(run.MostRunning, ++run.Running);
        runningSince[chunk] = cluster.Clock.Seconds;

        var (seconds, answer) = Solve(run, id);
        After(seconds, () =>
        {
            if (answer is null && runningSince.ContainsKey(chunk))
            {
                Kill();
            }
            else
            {
                End(chunk, answer);
            }
        });
    }

    public void Deliver(HeldChunk chunk)
    {
        if (chunk.IsDropped)
        {
            return;
        }

        if (cluster.Broker.Send(Name, chunk.Order.ReplyTo, chunk.Answer!))
        {
            After(cluster.Broker.Latency, () => queue.Delivered(chunk));
        }
        else
        {
            After(1, () => Deliver(chunk));
        }
    }

    public void Cancel(HeldChunk chunk) => After(0, () => End(chunk, answer: null));

    public void Send(string to, Message message) => cluster.Broker.Send(Name, to, message);

    /// <returns>How long the chunk runs, and its answer. There is none if it kills the worker.</returns>
    private (double Seconds, Message? Answer) Solve(SimulatedRun run, ChunkId id)
    {
        var defect = run.IsExternal ? Defect : Defect.None;
        var secondsPerCase = defect == Defect.None ? run.SecondsOf(id.Start) : SecondsToFail;
        var rows = (int)Math.Min(id.Count, Math.Ceiling(LongestChunkSeconds / secondsPerCase));
        var special = run.Kinds.Where(each => each.Key >= id.Start && each.Key < id.Start + rows).ToList();
        if (defect == Defect.RefusesEveryCase || special.Exists(each => each.Value == CaseKind.Unrunnable))
        {
            return (SecondsToFail, new ChunkRefused(id, Name, "exit code 127", SecondsToFail, WholeStudy: false));
        }

        if (defect == Defect.None && special.FindIndex(each => each.Value == CaseKind.Poison) is >= 0 and var at)
        {
            return ((special[at].Key - id.Start + 0.3) * secondsPerCase, null);
        }

        long[] unsolved =
            defect == Defect.None
                ? [.. special.Select(each => each.Key)]
                : [.. Enumerable.Range(0, rows).Select(row => id.Start + row)];
        var lastSolved = id.Start + rows - 1;
        var fault = run.IsExternal && unsolved.Contains(lastSolved) ? "exit code 1" : null;
        while (unsolved.Contains(lastSolved))
        {
            lastSolved--;
        }

        var seconds = rows * secondsPerCase;
        var result = new ChunkFinished(id, Name, rows, seconds, lastSolved < id.Start ? null : lastSolved, fault)
        {
            Payload = MemoryMarshal.AsBytes(unsolved.AsSpan()).ToArray(),
        };
        return (seconds, result);
    }

    private void End(HeldChunk chunk, Message? answer)
    {
        if (runningSince.ContainsKey(chunk))
        {
            StopRunning(chunk);
            queue.Ended(chunk, answer);
        }
    }

    private void StopRunning(HeldChunk chunk)
    {
        runningSince.Remove(chunk, out var since);
        cluster.RunOf(chunk.Order.Chunk.Run).Running--;
        cluster.BusySeconds += (cluster.Clock.Seconds - since) * Math.Min(chunk.Order.Cores, Threads);
    }

    private void After(double seconds, Action action) => cluster.Clock.After(seconds, () =>
        {
            if (IsAlive)
            {
                action();
            }
        });
}
