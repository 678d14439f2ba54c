namespace ImpactGrid.Benchmarks;

/// <summary>Whole runs of the tool: a large table of quick optima, and the nightly design chart.</summary>
internal sealed class OptimizeBenchmark : IBenchmark
{
    private const string Table = """
        solver: arch-impact
        parameters:
          pipe: {catalog: jis-g3444}
          rise_ratio: {from: 0.1, to: 0.5}
          span: {from: 3 m, to: 12 m, step: 1 m}
          grade: STK490
          impactor_diameter: {from: 0.6 m, to: 1.4 m, step: 0.2 m}
          velocity: 8 m/s
          load_position: [0.3, 0.5]
        design:
          method: optimize
          minimize: [mass]
          subject_to: [utilization <= 1, collapse_load >= 600 kN]
          for_each: [span, impactor_diameter]
          worst_case_over: [load_position]
        """;

    public string Name => "optimize";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        yield return Run(scratch, scratch.Write("table.yaml", Table), "arch-impact", 1);
        yield return Run(scratch, Repository.PathOf("studies", "nightly-arch.yaml"), "arch-dynamic", 2);
    }

    private static Figure Run(Scratch scratch, string study, string solver, int run)
    {
        var cost = Cost.OfTool(scratch, "run", study);
        var result = Tool.Run(scratch.Folder, "analyze", $"{run}", "--json").Json;
        var (optima, cases) = (result.GetProperty("best").GetArrayLength(), result.GetProperty("cases").GetInt64());
        return new Figure(
            $"{optima} `{solver}` optima, {cases:N0} cases",
            $"{cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU), {cost.PeakMegabytes:F0} MB",
            "under 30 s"
        );
    }
}
