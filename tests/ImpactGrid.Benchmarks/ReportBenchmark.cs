namespace ImpactGrid.Benchmarks;

/// <summary>
/// <c>report</c> of a million <c>pipe-beam</c> cases, for each design that has plots of its own at that size.
/// </summary>
internal sealed class ReportBenchmark : IBenchmark
{
    public string Name => "report";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        foreach (var (design, study) in AnalyzeBenchmark.Millions)
        {
            var cases = Tool.Run(
                    scratch.Folder,
                    "run",
                    scratch.Write("study.yaml", study),
                    "--db",
                    "report/results.db",
                    "--json"
                )
                .Json.GetProperty("cases")
                .GetInt64();
            var cost = Cost.OfTool(scratch, "report", "1", "--out", "report/page.html", "--db", "report/results.db");
            var megabytes = new FileInfo(scratch.PathOf("report/page.html")).Length / 1e6;
            Directory.Delete(scratch.PathOf("report"), recursive: true);
            yield return new Figure(
                $"{design}, {cases:N0} cases",
                $"{cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU), a file of {megabytes:F2} MB, "
                    + $"{cost.PeakMegabytes:F0} MB of memory",
                "under 10 s and 5 MB a million"
            );
        }
    }
}
