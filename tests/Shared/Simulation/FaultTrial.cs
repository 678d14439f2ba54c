namespace ImpactGrid.Testing.Simulation;

/// <summary>
/// Four runs of different kinds on one cluster, with a fault at random for as long as any of them lasts.
/// </summary>
internal sealed class FaultTrial
{
    /// <summary>Each worker meets a fault about this often.</summary>
    private const double SecondsBetweenWorkerFaults = 600;

    private const double SecondsBetweenSharedFaults = 120;

    private readonly int size;

    /// <param name="rounds">How many one-minute cases there are for each thread.</param>
    public FaultTrial(int seed, int workers, int rounds)
    {
        size = workers;
        Cluster = new SimulatedCluster(seed) { SecondsToReplace = 15 };
        Cluster.Coordinator.TurnSeconds = 0.1;
        Cluster.AddWorkers(workers - (workers / 4), threads: 1);
        Cluster.AddWorkers(workers / 4, threads: 4);
        var threads = Cluster.Workers.Sum(worker => worker.Threads);

        CaseKind[] all = [CaseKind.Unsolvable, CaseKind.Unsolvable, CaseKind.Unrunnable, CaseKind.Poison];
        Submit(new SimulatedRun(1, threads * rounds, 60) { Spread = 0.5 }, all, each: 1 + (workers / 20));
        Submit(new SimulatedRun(2, 200, 3) { WaveSize = 20, Spread = 0.5 }, all, each: 1);
        Submit(new SimulatedRun(3, 40, 20) { Cores = 4, MaxConcurrent = 3 }, [CaseKind.Unsolvable], each: 8);
        Submit(new SimulatedRun(4, threads * 100_000, 1e-4) { IsExternal = false }, [CaseKind.Poison], each: 1);
        Repeat(SecondsBetweenWorkerFaults / size, HitWorker);
        Repeat(SecondsBetweenSharedFaults, HitSharedPart);
    }

    public SimulatedCluster Cluster { get; }

    /// <summary>How many there have been of each kind.</summary>
    public SortedDictionary<string, int> Faults { get; } = [];

    private Random Random => Cluster.Random;

    private void Submit(SimulatedRun run, CaseKind[] kinds, int each)
    {
        foreach (var kind in kinds.SelectMany(kind => Enumerable.Repeat(kind, each)))
        {
            if (run.Kinds.TryAdd(Random.Next(run.Cases), kind) && kind != CaseKind.Unsolvable)
            {
                Count(kind == CaseKind.Poison ? "poison cases" : "cases that no worker can run");
            }
        }

        Cluster.Submit(run);
    }

    private void Repeat(double meanSeconds, Action fault) =>
        Cluster.Clock.After(-meanSeconds * Math.Log(1 - Random.NextDouble()), () =>
        {
            fault();
            Repeat(meanSeconds, fault);
        });

    private void HitWorker()
    {
        if (Cluster.Workers.Count == 0)
        {
            return;
        }

        var worker = Cluster.Workers[Random.Next(Cluster.Workers.Count)];
        switch (Random.Next(8))
        {
            case 0 or 1 or 2:
                Count("workers killed");
                worker.Kill();
                break;
            case 3:
                Count("workers told to stop");
                worker.Stop();
                break;
            case 4 or 5 or 6:
                Count("workers cut off");
                Cluster.Broker.CutOff(worker.Name, Between(2, 120));
                break;
            default:
                Count("machines broken");
                worker.Defect = Random.Next(2) == 0 ? Defect.FailsEveryCase : Defect.RefusesEveryCase;
                MendOnceNamed(worker);
                break;
        }
    }

    /// <summary>As an administrator would, who looks at the status now and then.</summary>
    private void MendOnceNamed(SimulatedWorker worker) => Cluster.Clock.After(Between(30, 300), () =>
        {
            if (Cluster.Coordinator.FaultOf(worker) is not null)
            {
                worker.Defect = Defect.None;
            }
            else if (worker.IsAlive)
            {
                MendOnceNamed(worker);
            }
        });

    private void HitSharedPart()
    {
        switch (Random.Next(10))
        {
            case 0:
                Count("coordinator crashes");
                Cluster.Coordinator.Crash(Between(1, 60));
                break;
            case 1:
                Count("coordinator disks full");
                Cluster.Coordinator.FillDisk(Between(5, 60));
                break;
            case 2:
                Count("coordinators cut off");
                Cluster.Broker.CutOff(SimulatedCoordinator.Name, Between(2, 60));
                break;
            case 3:
                Count("broker crashes");
                Cluster.Broker.Crash(Between(5, 60), losesMessages: Random.Next(2) == 0);
                break;
            case 4 or 5 or 6:
                Count("spells of delay");
                Cluster.Broker.Congest(Between(5, 30));
                break;
            default:
                Count("spells of duplicates");
                Cluster.Broker.Duplicate(Between(5, 60));
                break;
        }
    }

    private double Between(double low, double high) => low + ((high - low) * Random.NextDouble());

    private void Count(string kind) => Faults[kind] = Faults.GetValueOrDefault(kind) + 1;
}
