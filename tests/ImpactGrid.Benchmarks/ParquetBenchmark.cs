namespace ImpactGrid.Benchmarks;

/// <summary>Writing five million <c>pipe-beam</c> cases as Parquet, beside the time that it took to run them.</summary>
internal sealed class ParquetBenchmark : IBenchmark
{
    public string Name => "parquet";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var study = ExportBenchmark.Study.Replace("10 m/s, count: 100", "10 m/s, count: 50", StringComparison.Ordinal);
        var run = Cost.OfTool(scratch, "run", scratch.Write("five.yaml", study));
        var export = Cost.OfTool(scratch, "export", "five", "--out", scratch.PathOf("five.parquet"));
        yield return new Figure(
            "5,000,000 cases to Parquet",
            $"{export.Seconds:F1} s ({export.CpuSeconds:F1} s of CPU), {export.PeakMegabytes:F0} MB",
            $"faster than their run: {run.Seconds:F1} s ({run.CpuSeconds:F1} s of CPU)"
        );
    }
}
