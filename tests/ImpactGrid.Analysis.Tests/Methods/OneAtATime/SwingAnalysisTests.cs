using ImpactGrid.Reporting.Findings;

namespace ImpactGrid.Analysis.Tests.Methods.OneAtATime;

public sealed class SwingAnalysisTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_swing_spans_the_extremes_wherever_on_the_path_they_lie()
    {
        var solver = new FunctionSolver(x => x.A * x.A - 3 * x.B);

        var y = bench
            .Analyze(solver, "a: {from: -2, to: 2}, b: {values: [1, 2, 4], nominal: 1}", "method: one-at-a-time")
            .Outputs[0];

        Assert.Equal(-3, y.Nominal);
        Assert.Equal(
            [("b", -12, 4, -3, 1), ("a", -3, 0, 1, -2)],
            y.Swings.Select(swing => (swing.Input, swing.Min, swing.AtMin.Number, swing.Max, swing.AtMax.Number))
        );
    }

    [Fact]
    public void An_input_whose_cases_are_all_unsolved_has_an_unknown_swing()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.B == 2 ? x.A : double.NaN),
            "a: [1, 2, 3], b: [1, 2, 3]",
            "method: one-at-a-time"
        );

        Assert.Equal([2, double.NaN], analysis.Outputs[0].Swings.Select(swing => swing.Range));
        Assert.Contains("The effects of the inputs leave out 2 unsolved cases and may be biased.", analysis.Finding);
    }
}
