using ImpactGrid.Reporting.Findings;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests.Methods.Morris;

public sealed class MorrisAnalysisTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(10)]
    public void The_effect_of_a_linear_input_is_its_slope_times_its_range(int levels)
    {
        var solver = new FunctionSolver(x => 3 * x.A - 2 * x.B + x.C + 0.25 * x.Kind);

        var effects = bench
            .Analyze(
                solver,
                $"a: {Unit}, b: {{from: 5, to: 15}}, c: [4, 3, 2], kind: [red, blue]",
                $"method: morris, levels: {levels}"
            )
            .Outputs[0]
            .Morris;

        Assert.Equal(
            [("b", -20, 20), ("a", 3, 3), ("c", 2, 2), ("kind", 0.5, 0.5)],
            effects.Select(e => (e.Input, Math.Round(e.Mu, 9), Math.Round(e.MuStar.Value, 9)))
        );
        Assert.All(effects, effect => Assert.Equal(0, effect.Sigma, 1e-9));
    }

    [Fact]
    public void An_interaction_shows_in_sigma_while_its_signs_cancel_in_mu()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A * x.B),
            $"a: {Unit}, b: {{from: -1, to: 1}}",
            "method: morris, trajectories: 4000"
        );

        // The effect of a is b, which is ±1 or ±1/3. The standard error of each figure is at most 0.012.
        var a = Json(analysis).GetProperty("outputs").GetProperty("y").GetProperty("morris").GetProperty("a");
        Assert.Equal(0, a.GetProperty("mu").GetDouble(), 0.04);
        Assert.Equal(2 / 3.0, a.GetProperty("mu_star").GetDouble(), 0.02);
        Assert.Equal(Math.Sqrt(5) / 3, a.GetProperty("sigma").GetDouble(), 0.02);
    }

    [Fact]
    public void Any_two_of_many_words_are_compared()
    {
        // Jumps of half the list would pair the first word with the third and the second with the fourth.
        var solver = new FunctionSolver(x => x.Kind % 2);

        var analysis = bench.Analyze(solver, "kind: [red, green, blue, gray]", "method: morris, trajectories: 600");

        // Four of the six pairs differ, and a pair spans 5/9 of the list on average. The standard error is 0.035.
        Assert.Equal(4 / 6.0 / (5 / 9.0), analysis.Outputs[0].Morris[0].MuStar.Value, 0.12);
    }

    [Fact]
    public void A_normal_input_is_screened_between_finite_quantiles()
    {
        var effect = bench
            .Analyze(new FunctionSolver(x => x.A), "a: {distribution: normal, mean: 0, std: 1}", "method: morris")
            .Outputs[0]
            .Morris[0];

        // Every jump is between the 12.5% and 62.5% points or their mirror images, and covers half of the probability.
        Assert.Equal((1.1503494 + 0.3186394) / 0.5, effect.MuStar.Value, 1e-6);
    }

    [Fact]
    public void An_unsolved_case_drops_its_whole_trajectory_with_a_warning()
    {
        var solver = new FunctionSolver(x => x.A + x.B == 2 ? double.NaN : x.A + 5 * x.B);

        var analysis = bench.Analyze(solver, TwoUnits, "method: morris, trajectories: 50");

        var dropped = bench.Sql(analysis, "count(DISTINCT case_index / 3)", "status = 'failed'");
        Assert.Contains($"{dropped} of 50 trajectories were dropped whole", AnalysisText.Of(analysis));
        Assert.Equal([5, 1], analysis.Outputs[0].Morris.Select(effect => Math.Round(effect.Mu, 9)));
    }
}
