namespace ImpactGrid.Benchmarks;

/// <summary>
/// What a whole run adds to each case of a program that does almost nothing: the folder, the files, the messages and
/// the commit. A run of one case is taken off, since start-up is paid once.
/// </summary>
internal sealed class ExternalBenchmark : IBenchmark
{
    private const int Cases = 3000;

    public string Name => "external";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        scratch.Write("answer.json", """{"y": 1}""");
        scratch.Write(
            "solvers.yaml",
            """copy: {command: [cp, "{dir}/answer.json", output.json], inputs: {x: number}, outputs: {y: number}}"""
        );

        var bare = Cost.Of(scratch, "sh", "-c", $"for each in $(seq {Cases}); do cp answer.json output.json; done");
        var (one, all) = (Run(scratch, 1), Run(scratch, Cases + 1));
        yield return new Figure("the bare program, for each case", Each(bare.Seconds, bare.CpuSeconds));
        yield return new Figure(
            "our overhead, for each case",
            Each(all.Seconds - one.Seconds - bare.Seconds, all.CpuSeconds - one.CpuSeconds - bare.CpuSeconds),
            "under 5 ms"
        );
    }

    private static string Each(double seconds, double cpuSeconds) =>
        $"{1000 * seconds / Cases:F2} ms ({1000 * cpuSeconds / Cases:F2} ms of CPU)";

    private static Cost Run(Scratch scratch, int cases)
    {
        scratch.Write(
            "copy.yaml",
            $"solver: copy\nparameters:\n  x: [{string.Join(", ", Enumerable.Range(1, cases))}]"
        );
        return Cost.OfTool(
            scratch,
            "run",
            "copy.yaml",
            "--solvers",
            "solvers.yaml",
            "--threads",
            "1",
            "--db",
            $"external-{cases}.db"
        );
    }
}
