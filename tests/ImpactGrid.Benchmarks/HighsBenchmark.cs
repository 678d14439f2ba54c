using System.Globalization;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// A whole run of a million arches beside the same linear programs on SciPy's HiGHS, which is timed without start-up or
/// storing.
/// </summary>
internal sealed class HighsBenchmark : IBenchmark
{
    private const string Study = """
        name: arches
        solver: arch
        parameters:
          pipe: [114.3x4.5, 165.2x5, 216.3x5.8, 267.4x6, 318.5x6.9, 355.6x9.5, 406.4x12.7, 457.2x16, 508x19, 609.6x22]
          grade: STK400
          span: {from: 3 m, to: 12 m, count: 100}
          half_angle: {from: 1 deg, to: 90 deg, count: 1000}
        """;

    public string Name => "highs";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        var ours = 1e6 / Cost.OfTool(scratch, "run", scratch.Write("arches.yaml", Study)).CpuSeconds;
        var baseline = Cost.Of(scratch, "env", PythonBaseline.Command(null, "arch_highs", "impactgrid.db", "highs.db"));
        PythonBaseline.RequireAgreement(scratch.PathOf("impactgrid.db"), scratch.PathOf("highs.db"), rows: 400);
        var theirs = double.Parse(baseline.Output, CultureInfo.InvariantCulture);
        yield return new("arch cases for each CPU second, whole run", $"{ours:N0}", $"SciPy's HiGHS: {theirs:N0}");
        yield return new("times the cases of HiGHS", $"{ours / theirs:N0}", "300 or more");
    }
}
