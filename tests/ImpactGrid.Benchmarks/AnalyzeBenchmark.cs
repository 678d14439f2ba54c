using System.Text.Json;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// <c>analyze</c> of large <c>pipe-beam</c> runs. A plain sample costs the most, because it also ranks its inputs and
/// outputs.
/// </summary>
internal sealed class AnalyzeBenchmark : IBenchmark
{
    public string Name => "analyze";

    /// <summary>Studies of a million cases or more.</summary>
    public static (string Design, string Study)[] Millions =>
        [
            ("grid", File.ReadAllText(Repository.PathOf("studies", "boulder-sweep.yaml"))),
            ("latin-hypercube", Sample("latin-hypercube, samples: 1000000")),
            ("sobol-indices", Sample("sobol-indices, samples: 262144")),
        ];

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        foreach (var (design, study) in Millions)
        {
            var (_, cost, rows) = Analyze(scratch, study);
            yield return new Figure(
                $"{design}, {rows:N0} rows",
                $"{cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU)",
                "under 5 s a million"
            );
        }

        var five = Millions[0]
            .Study.Replace(
                "2.08 m/s, to: 10 m/s, step: 0.08",
                "2.016 m/s, to: 10 m/s, step: 0.016",
                StringComparison.Ordinal
            );
        var (run, analysis, cases) = Analyze(scratch, five);
        yield return new Figure(
            $"grid, {cases:N0} rows",
            $"{analysis.Seconds:F1} s ({analysis.CpuSeconds:F1} s of CPU), {analysis.PeakMegabytes:F0} MB",
            $"under the run's {run.Seconds:F1} s"
        );

        var (_, largest, count) = Analyze(scratch, Sample("latin-hypercube, samples: 10000000"));
        yield return new Figure(
            $"latin-hypercube, {count:N0} rows",
            $"{largest.PeakMegabytes:F0} MB, {largest.Seconds:F1} s",
            "under 500 MB"
        );
    }

    private static string Sample(string design) =>
        File.ReadAllText(Repository.PathOf("studies", "dam-reliability.yaml"))
            .Replace("latin-hypercube, samples: 100000", design, StringComparison.Ordinal);

    private static (Cost Run, Cost Analysis, long Rows) Analyze(Scratch scratch, string study)
    {
        var run = Cost.OfTool(scratch, "run", scratch.Write("study.yaml", study), "--db", "analyze/results.db");
        var cost = Cost.OfTool(scratch, "analyze", "1", "--json", "--db", "analyze/results.db");
        Directory.Delete(scratch.PathOf("analyze"), recursive: true);
        return (run, cost, JsonElement.Parse(cost.Output).GetProperty("cases").GetInt64());
    }
}
