using System.Diagnostics;

namespace ImpactGrid.Benchmarks;

/// <summary>Runs through a real broker, with the broker, the coordinator and the workers all on this machine.</summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const string Arches = """
        solver: arch-impact
        parameters:
          pipe: {catalog: jis-g3444, min_diameter: 200 mm}
          grade: STK490
          span: {from: 4 m, to: 8 m, count: 50}
          rise_ratio: {from: 0.1, to: 0.5, count: 100}
          impactor_diameter: 1 m
          velocity: 8 m/s
        """;

    public string Name => "cluster";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        using var broker = new LocalBroker();
        broker.Start();
        var sweep = Run(broker, SweepBenchmark.Study(5_000_000), workers: 2);
        yield return new(
            "5,000,000 `pipe-beam` cases stored through the broker",
            $"{sweep.Cases / sweep.Seconds:N0} cases/s",
            "150,000"
        );

        var (one, two) = (Run(broker, Arches, workers: 1), Run(broker, Arches, workers: 2));
        yield return new(
            "`arch-impact` on two one-thread workers against one",
            $"{two.Cases / two.Seconds:N0} against {one.Cases / one.Seconds:N0} cases/s "
                + $"({one.Seconds / two.Seconds:F2} times)"
        );
        yield return new("Coordinator's CPU for a `pipe-beam` chunk", sweep.PerChunk);
        yield return new("Coordinator's CPU for an `arch-impact` chunk", two.PerChunk);
    }

    /// <summary>
    /// Timed from the run's creation to its last commit, on services that have done the same study once before.
    /// </summary>
    private static Timing Run(LocalBroker broker, string study, int workers)
    {
        using var site = new Site(broker.Url);
        Enumerable.Range(0, workers).ToList().ForEach(_ => site.Connected("worker", "--threads", "1"));
        using var coordinator = Process.GetProcessById(site.Connected("coordinator").Id);
        site.Run("submit", site.Scratch.Write("s.yaml", study), "--wait").Succeeded();
        var before = coordinator.TotalProcessorTime;
        site.Run("submit", "s.yaml", "--fresh").Succeeded();
        while (site.Stored(2) is not { IsComplete: true })
        {
            Thread.Sleep(500);
        }

        coordinator.Refresh();
        var run = site.Stored(2)!;
        var chunks = site.Read(store =>
            store.Database.Scalar<long>("SELECT count(*) FROM impactgrid_chunks WHERE run = 2")
        );
        return new Timing(
            run.Stored,
            (run.FinishedAt!.Value - run.CreatedAt).TotalSeconds,
            chunks,
            coordinator.TotalProcessorTime - before
        );
    }

    private sealed record Timing(long Cases, double Seconds, long Chunks, TimeSpan CoordinatorCpu)
    {
        public string PerChunk => $"{CoordinatorCpu.TotalMilliseconds / Chunks:F1} ms for {Cases / Chunks:N0} cases";
    }
}
