using ImpactGrid.Analysis.Optima;
using ImpactGrid.Storage;
using MathNet.Numerics.Statistics;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// How near the search comes to known optima, over many seeds. Its problems cost nothing to solve, so the CPU time of
/// one search is what choosing and storing the designs takes.
/// </summary>
internal sealed class SearchBenchmark : IBenchmark
{
    private const int Seeds = 20;

    private static readonly (string Site, int Load)[] Arches =
    [
        ("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 0),
        ("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 1500),
        ("span: 6 m, impactor_diameter: 0.8 m, velocity: 6 m/s, load_position: 0.3", 600),
        ("span: 8 m, impactor_diameter: 1.2 m, velocity: 5 m/s", 2500),
    ];

    public string Name => "search";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));
        store.Database.Execute("PRAGMA synchronous = OFF");
        foreach (var problem in OptimizationProblem.All)
        {
            foreach (
                var (budget, target) in new[] { (50, ""), (100, "median 2%; 10 s"), (1500, "9 in 10 within 0.5%") }
            )
            {
                var result = Gaps(seed =>
                    problem.GapOf(Least(store, problem.Study($"budget: {budget}", $"seed: {seed}")))
                );
                yield return new Figure($"{problem.Name}, {budget:N0} designs", result, target);
            }
        }

        foreach (var (site, load) in Arches)
        {
            string Study(string step, string options) =>
                $$"""
                    solver: arch-impact
                    parameters: {pipe: {catalog: jis-g3444}, rise_ratio: {from: 0.1, to: 0.5{{step}}},
                      grade: STK490, {{site}}}
                    design: {method: optimize, minimize: mass, {{options}},
                      subject_to: [utilization <= 1, collapse_load >= {{load}} kN]}
                    """;

            var proven = Least(store, Study(", step: 0.001", "budget: 60000"));
            var result = Gaps(seed => 100 * (Least(store, Study("", $"budget: 100, seed: {seed}")) / proven - 1));
            yield return new Figure($"arch ({site}; {load} kN), 100 designs", result, "9 in 10 within 0.5%");
        }
    }

    private static string Gaps(Func<int, double> gapOf)
    {
        var started = Environment.CpuUsage.TotalTime;
        var gaps = Enumerable.Range(1, Seeds).Select(gapOf).ToList();
        var seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds / Seeds;
        return $"median gap {Math.Max(0, gaps.Median()):F2}%, {gaps.Count(gap => gap <= 0.5)} of {Seeds} seeds within "
            + $"0.5%, {seconds:F2} s of CPU each";
    }

    /// <summary>Infinite where nothing is feasible.</summary>
    private static double Least(ResultStore store, string study)
    {
        var run = store.Solve(study);
        var best = OptimaReader.Read(store, run)!.Groups[0].Best;
        store.Lifecycle.Delete(run);
        return best.Count == 0 ? double.PositiveInfinity : best[0].Objectives[0];
    }
}
