namespace ImpactGrid.Benchmarks;

/// <summary>Whole runs of arches of 20 elements, solved and stored, in time and by the closed form.</summary>
internal sealed class DynamicsBenchmark : IBenchmark
{
    private const int Cases = 50_000;
    private const string Target = "0.25 ms; the aim is 0.1 ms";

    public string Name => "dynamics";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        const string Usual = "[267.4x9.3, 318.5x10.3, 355.6x12.7, 406.4x12.7, 508x14]";
        const string Hopeless = "[60.5x4, 89.1x4.2, 114.3x4.5, 139.8x4.5, 165.2x5]";
        const string Loaded = "line_load: 100 kN/m, wall_loss: 1.5 mm, ";
        (string Measure, string Solver, string Pipes, string More, string Target)[] sweeps =
        [
            ("An `arch-dynamic` case", "arch-dynamic", Usual, "", Target),
            ("The same, worn and under 100 kN/m", "arch-dynamic", Usual, Loaded, Target),
            ("The same, with pipes far too light", "arch-dynamic", Hopeless, "", Target),
            ("The same, far too light, worn and under 100 kN/m", "arch-dynamic", Hopeless, Loaded, Target),
            ("An `arch-impact` case", "arch-impact", Usual, "", ""),
        ];
        foreach (var (measure, solver, pipes, more, target) in sweeps)
        {
            var study = $$"""
                solver: {{solver}}
                parameters: {
                  {{more}}pipe: {{pipes}}, grade: STK490, span: [4 m, 5 m, 6 m, 7 m, 8 m],
                  rise_ratio: {from: 0.05, to: 0.5, count: 10}, load_position: {from: 0.05, to: 0.5, count: 10},
                  impactor_diameter: [0.6 m, 0.8 m, 1 m, 1.2 m], velocity: {from: 4 m/s, to: 8 m/s, count: 5} }
                """;
            var cost = Cost.OfTool(scratch, "run", scratch.Write("study.yaml", study), "--fresh", "--threads", "1");
            if (!cost.Output.Contains($"{Cases:N0} ok", StringComparison.Ordinal))
            {
                throw new InvalidOperationException(cost.Output);
            }

            yield return new Figure(
                measure,
                $"{cost.CpuSeconds / Cases * 1e3:F3} ms of CPU, start-up included",
                target
            );
        }
    }
}
