using System.Text.Json;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// Ten million <c>pipe-beam</c> cases to each format that can hold them, and a full sheet to Excel's.
/// </summary>
internal sealed class ExportBenchmark : IBenchmark
{
    public const string Study = """
        solver: pipe-beam
        parameters:
          pipe: [318.5x10.3, 406.4x12.7, 457.2x16, 508x19, 609.6x22]
          grade: [STK400, STK490]
          span: {from: 2.5 m, to: 5 m, count: 100}
          impactor_diameter: {from: 1 m, to: 2 m, count: 100}
          velocity: {from: 2 m/s, to: 10 m/s, count: 100}
        """;

    public string Name => "export";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        Tool.Run(scratch.Folder, "run", scratch.Write("long.yaml", Study)).Succeeded();
        foreach (
            var (format, rows) in new[]
            {
                ("csv", 10_000_000),
                ("jsonl", 10_000_000),
                ("parquet", 10_000_000),
                ("xlsx", 1_000_000),
            }
        )
        {
            var file = new FileInfo(scratch.PathOf($"long.{format}"));
            var cost = Cost.OfTool(
                scratch,
                "export",
                "long",
                "--out",
                file.FullName,
                "--where",
                $"case_index < {rows}",
                "--json"
            );
            var written = JsonElement.Parse(cost.Output).GetProperty("rows").GetInt64();
            yield return new Figure(
                $"{written:N0} rows to .{format}",
                $"{cost.PeakMegabytes:F0} MB of memory; {cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU) for "
                    + $"a file of {file.Length / 1e6:N0} MB",
                "under 500 MB"
            );
            file.Delete();
        }
    }
}
