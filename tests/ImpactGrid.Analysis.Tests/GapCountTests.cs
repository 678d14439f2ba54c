using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests;

public sealed class GapCountTests : IDisposable
{
    private const string Frame =
        "column_height: 150 mm, column_width: 10 mm, column_depth: 1.6 mm, beam_mass: 3.55 kg, "
        + "velocity: {from: 0.2 m/s, to: 3 m/s}";

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Overturned_frames_are_counted_and_the_finding_says_that_the_figures_leave_them_out()
    {
        var analysis = bench.Analyze(
            SolverCatalog.BuiltIn.Require("portal-frame"),
            Frame,
            "method: monte-carlo, samples: 200"
        );

        var overturned = bench.Sql(analysis, "count(*)", "status = 'ok' AND max_displacement_mm IS NULL");
        var displacement = Json(analysis).GetProperty("outputs").GetProperty("max_displacement_mm");
        Assert.InRange(overturned, 50, 150);
        Assert.Equal(overturned, displacement.GetProperty("unbounded").GetDouble());
        Assert.Contains(analysis.Finding, line =>
            line.StartsWith($"Unbounded in {overturned} cases", StringComparison.Ordinal)
        );
        Assert.Equal(analysis.Finding, Analyzer.Skim(bench.Store, analysis.Run).Finding);
    }

    [Theory]
    [InlineData(TwoUnits, "method: latin-hypercube, samples: 100")]
    [InlineData("a: [0.1, 0.4, 0.9], b: [1, 2]", "method: grid")]
    [InlineData(TwoUnits, "method: one-at-a-time")]
    public void The_end_of_a_run_warns_of_empty_values_as_the_analysis_does(string parameters, string design)
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.B, x => x.A > 0.8 ? double.NaN : x.A),
            parameters,
            design
        );

        var finding = Analyzer.Skim(bench.Store, analysis.Run).Finding;

        Assert.Contains(finding, line =>
            line.EndsWith(
                ": z. Their figures describe only the other cases and may be biased.",
                StringComparison.Ordinal
            )
        );
        Assert.Equal(analysis.Finding, finding);
    }
}
