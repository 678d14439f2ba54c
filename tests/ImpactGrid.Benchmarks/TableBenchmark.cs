namespace ImpactGrid.Benchmarks;

/// <summary>Reads and checks a table of a million cases with ten columns.</summary>
internal sealed class TableBenchmark : IBenchmark
{
    public string Name => "table";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var random = new Random(1);
        double Near(double value) => value * (1 + random.NextDouble() / 4);
        File.WriteAllLines(
            scratch.PathOf("cases.csv"),
            Enumerable
                .Range(0, 1_000_000)
                .Select(row =>
                    $"c{row},{Near(300):F1},{Near(9):F2},{Near(2):F3},{Near(235):F1},"
                    + $"{Near(1000):F0},{Near(800):F1},{Near(6):F3},0.5,fixed"
                )
                .Prepend(
                    "id,diameter_mm,thickness_mm,span_m,yield_stress_mpa,"
                        + "impactor_mass_kg,impactor_diameter_mm,velocity_m_s,load_position,support"
                )
        );
        var cost = Cost.OfTool(
            scratch,
            "check",
            scratch.Write("table.yaml", "solver: pipe-beam\ndesign: {method: table, cases: cases.csv}")
        );
        yield return new Figure(
            "`check` of a million-row CSV table",
            $"{cost.Seconds:F1} s, {cost.PeakMegabytes:F0} MB",
            "under 400 MB"
        );
    }
}
