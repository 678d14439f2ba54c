using ImpactGrid.Testing.Simulation;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// The long version of the dispatcher's simulation. Its figures follow from the seeds, on any machine.
/// </summary>
internal sealed class SimulationBenchmark : IBenchmark
{
    private static readonly (int Workers, int Seeds)[] Sizes = [(4, 50), (20, 40), (100, 30), (1000, 2)];

    public string Name => "simulation";

    public bool OnlyByName => true;

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var faults = new SortedDictionary<string, int>();
        foreach (var (workers, seeds) in Sizes)
        {
            var violations = new List<string>();
            var hours = 0.0;
            for (var seed = 1; seed <= seeds; seed++)
            {
                var trial = new FaultTrial(seed, workers, rounds: 10);
                trial.Cluster.Finish();
                hours += trial.Cluster.Clock.Seconds / 3600;
                violations.AddRange(trial.Cluster.Violations.Select(violation => $"seed {seed}: {violation}"));
                foreach (var (kind, count) in trial.Faults)
                {
                    faults[kind] = faults.GetValueOrDefault(kind) + count;
                }
            }

            yield return new Figure(
                $"wrong or missing rows: {workers:N0} workers, {seeds} seeds, {hours:F1} simulated hours",
                $"{violations.Count} {string.Join("; ", violations.Take(5))}".TrimEnd().ReplaceLineEndings(" "),
                "0"
            );
        }

        var kinds = string.Join(", ", faults.Select(each => $"{each.Value:N0} {each.Key}"));
        yield return new Figure("faults", $"{faults.Values.Sum():N0}: {kinds}", "over 10,000");
        yield return new Figure("busy: 1,000 workers, one-minute cases, no faults", $"{BusyWithoutFaults():P1}", "95%");
    }

    private static double BusyWithoutFaults()
    {
        var cluster = new SimulatedCluster();
        cluster.Coordinator.TurnSeconds = 0.1;
        cluster.Broker.Latency = 0.1;
        cluster.AddWorkers(1000, threads: 1);
        cluster.Submit(new SimulatedRun(1, 30_000, 60) { Spread = 0.2 });
        cluster.Finish();
        return cluster.Busy();
    }
}
