namespace ImpactGrid.Benchmarks;

/// <summary>The nightly table at ten spans and five boulders, each design in two load positions.</summary>
internal sealed class OptimizeBenchmark : IBenchmark
{
    public string Name => "optimize";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var study = File.ReadAllText(Repository.PathOf("studies", "nightly-arch.yaml"))
            .Replace("[4 m, 6 m, 8 m]", "{from: 3 m, to: 12 m, step: 1 m}", StringComparison.Ordinal)
            .Replace("[0.8 m, 1 m, 1.2 m]", "{from: 0.6 m, to: 1.4 m, step: 0.2 m}", StringComparison.Ordinal);
        var cost = Cost.OfTool(scratch, "run", scratch.Write("study.yaml", study));
        var result = Tool.Run(scratch.Folder, "analyze", "1", "--json").Json;
        yield return new Figure(
            $"{result.GetProperty("best").GetArrayLength()} `arch-impact` optima, {result.GetProperty("cases").GetInt64():N0} cases",
            $"{cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU), {cost.PeakMegabytes:F0} MB",
            "under 30 s"
        );
    }
}
