using ImpactGrid.Coordinator;

namespace ImpactGrid.Testing.Simulation;

/// <summary>A coordinator, a broker and workers in one thread. All that happens follows from the seed.</summary>
internal sealed class SimulatedCluster
{
    private const double Day = 86_400;

    private int workersStarted;

    public SimulatedCluster(int seed = 1, DispatchSettings? settings = null)
    {
        Random = new Random(seed);
        Broker = new SimulatedBroker(Clock, Random);
        Coordinator = new SimulatedCoordinator(this, settings ?? new DispatchSettings());
    }

    public Random Random { get; }

    public SimulatedClock Clock { get; } = new();

    public SimulatedBroker Broker { get; }

    public SimulatedCoordinator Coordinator { get; }

    public List<SimulatedRun> Runs { get; } = [];

    /// <summary>Those that are alive.</summary>
    public List<SimulatedWorker> Workers { get; } = [];

    /// <summary>How long it takes for a new worker to replace one that has died.</summary>
    public double SecondsToReplace { get; init; } = 5;

    public int Deaths { get; private set; }

    /// <summary>Over all threads, for the chunks that are no longer running.</summary>
    public double BusySeconds { get; set; }

    public IEnumerable<string> Violations => Runs.SelectMany(run => run.Violations());

    public SimulatedRun Submit(SimulatedRun run)
    {
        Runs.Add(run);
        return run;
    }

    public SimulatedRun RunOf(Guid id) => Runs.Find(run => run.Id == id)!;

    public void AddWorkers(int count, int threads)
    {
        for (var added = 0; added < count; added++)
        {
            Workers.Add(new SimulatedWorker(this, $"worker{++workersStarted}", threads));
        }
    }

    public void Died(SimulatedWorker worker)
    {
        Deaths++;
        Workers.Remove(worker);
        Clock.After(SecondsToReplace, () => AddWorkers(1, worker.Threads));
    }

    /// <summary>Until every run has ended, or for a day.</summary>
    public void Finish() => Clock.RunUntil(() => Runs.TrueForAll(run => run.EndedAt is not null), Day);

    /// <summary>The share of the threads' time in which they were solving.</summary>
    public double Busy() => BusySeconds / (Workers.Sum(worker => worker.Threads) * Clock.Seconds);
}
