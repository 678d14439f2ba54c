using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods.Grids;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Solvers;

namespace ImpactGrid.Reporting.Tests.Methods.Grids;

public sealed class BoundaryTests : IDisposable
{
    private const string Levels = "a: {from: 1, to: 20, step: 1}, b: [4, 1, 2], kind: [red, green]";

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("y > 21", true, new[] { double.NaN, 10, 5 }, new[] { 11.0, 5, 2 })]
    [InlineData("y < 21", false, new[] { double.NaN, 11, 6 }, new[] { 11.0, 6, 3 })]
    public void A_curve_follows_the_last_value_that_passes(string failure, bool lowIsSafe, double[] red, double[] green)
    {
        var analysis = bench.Analyze(new FunctionSolver(x => x.A * x.B + 10 * x.Kind), Levels, "method: grid", failure);

        var tally = Tally(analysis, "b", "a", "kind");

        Assert.Equal(lowIsSafe, BoundaryCurves.IsLowSafe(tally));
        Assert.Equal(red, BoundaryCurves.Curve(tally, 0, lowIsSafe).Select(point => point.Y));
        Assert.Equal(green, BoundaryCurves.Curve(tally, 1, lowIsSafe).Select(point => point.Y));
    }

    [Fact]
    public void An_unsolved_case_is_not_taken_to_pass()
    {
        var solver = new FunctionSolver(x => x.A == 3 ? double.NaN : x.A * x.B);

        var tally = Tally(bench.Analyze(solver, Levels, "method: grid", "y > 19"), "b", "a", "kind");

        Assert.Equal([2, 2, 2], BoundaryCurves.Curve(tally, 0, lowIsSafe: true).Select(point => point.Y));
    }

    [Fact]
    public void An_overturned_frame_fails_on_the_map_although_it_has_no_displacement()
    {
        var analysis = bench.Analyze(
            SolverCatalog.BuiltIn.Require("portal-frame"),
            "column_height: 150 mm, column_width: 10 mm, column_depth: 1.6 mm, beam_mass: [2 kg, 3.55 kg], "
                + "velocity: {from: 0.2 m/s, to: 3 m/s, step: 0.2 m/s}",
            "method: grid",
            "max_displacement > 100 mm"
        );

        var tally = Tally(analysis, "velocity", "beam_mass");

        Assert.InRange(bench.Sql(analysis, "count(*)", "max_displacement_mm IS NULL"), 1, 29);
        Assert.Equal(
            bench.Sql(analysis, "count(*)", "max_displacement_mm IS NULL OR max_displacement_mm > 100"),
            tally.Cells.Sum(each => each.Cell.Failing)
        );
        var page = RunReport.Of(bench.Store, analysis.Run, cancellation: TestContext.Current.CancellationToken);
        Assert.Contains("Pass and fail by velocity and beam mass", page);
        Assert.Contains("where failure begins", page);
    }

    private VerdictTally Tally(RunAnalysis analysis, string across, string up, string? series = null)
    {
        var subject = Subject.Of(analysis)[0];
        GridAxis Axis(string input) =>
            new(
                analysis.Run.Layout,
                ((GridEffects)subject.Analysis.Effects!).Inputs.Single(effect => effect.Input == input),
                50,
                indices => WholeRows.Read(bench.Store, analysis.Run, indices)
            );
        var severity = new Severity(analysis.Run.Layout, subject);
        var tally = new VerdictTally(severity, Axis(across), Axis(up), series is null ? null : Axis(series));
        Scan.Through(bench.Store, analysis.Run, [tally], TestContext.Current.CancellationToken);
        return tally;
    }
}
