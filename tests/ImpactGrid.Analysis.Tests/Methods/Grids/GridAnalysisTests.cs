using ImpactGrid.Reporting.Findings;
using ImpactGrid.Studies;

namespace ImpactGrid.Analysis.Tests.Methods.Grids;

public sealed class GridAnalysisTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void An_idle_input_gets_no_share_from_the_input_that_where_ties_it_to()
    {
        const string Levels = "{from: 1, to: 8, step: 1}";

        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A * x.A),
            $"a: {Levels}, b: {Levels}",
            "method: grid",
            "y > 9\nwhere: a >= b"
        );

        Assert.Equal(28, analysis.Cases.Skipped);
        Assert.Equal(
            [("a", 1), ("b", 0)],
            analysis.Outputs[0].MainEffects.Select(effect => (effect.Input, Math.Round(effect.Share, 6)))
        );
    }

    [Fact]
    public void Main_effects_are_the_means_at_each_level()
    {
        var solver = new FunctionSolver(x => 1e9 + x.A * x.B + x.Kind);

        var analysis = bench.Analyze(solver, "a: [1, 2, 6], kind: [blue, red], b: [-1, 3], c: [0, 1]", "method: grid");

        // The variance is 41/3 × 5 - 9 from a × b, and 1 from the kind.
        var (effects, variance) = (analysis.Outputs[0].MainEffects, 41 / 3.0 * 5 - 9 + 1);
        Assert.Equal(["b", "a", "kind", "c"], effects.Select(effect => effect.Input));
        Assert.All(effects.Zip([36, 14 / 3.0, 1, 0]), pair =>
            Assert.Equal(pair.Second / variance, pair.First.Share, 1e-12)
        );
        Assert.Equal(
            [("blue", 1e9 + 5, 12L), ("red", 1e9 + 3, 12L)],
            effects[2].Levels.Select(level => (level.Level.Text, level.Mean, level.Cases))
        );
        Assert.All(effects[1].Levels, level =>
            Assert.Equal(bench.Sql(analysis, "avg(y)", $"a = {level.Level.Number}"), level.Mean, 1e-6)
        );
    }

    [Fact]
    public void Part_of_a_grid_ranks_no_inputs()
    {
        // In the first four cases, a = 2 comes only with b = 1, so a would seem to matter.
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.B),
            "a: [1, 2], b: [1, 2, 3]",
            "method: grid",
            only: [new CaseRange(0, 4)]
        );

        Assert.Equal([double.NaN, double.NaN], analysis.Outputs[0].MainEffects.Select(effect => effect.Share));
        Assert.Contains("partial", Assert.Single(analysis.Finding));
    }

    [Fact]
    public void Inputs_that_step_together_share_their_effect()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.C),
            "a: [1, 2, 3], b: [0, 1], c: [5, 7, 8]",
            "method: grid, together: [[a, c]]"
        );

        Assert.Equal(["y is driven by a with c (100% of its variance)."], analysis.Finding);
    }

    [Fact]
    public void The_finding_of_a_large_grid_comes_from_a_fair_subset_and_says_so()
    {
        // Both inputs have 256 levels, so taking every 16th case would see only one value in 16 of b, and none that
        // matters.
        var solver = new FunctionSolver(x => x.A + (x.B % 16 == 0 ? 0 : 2 * x.B));
        var run = bench.Run(
            solver,
            "a: {from: 0, to: 255, step: 1}, b: {from: 0, to: 255, step: 1}",
            "method: grid",
            "y > 760"
        );

        var finding = Analyzer.Skim(bench.Store, run).Finding;

        var whole = Analyzer.Analyze(bench.Store, run, TestContext.Current.CancellationToken);
        Assert.Matches(@"^y is driven by b \(\d\d% of its variance\) and a \(\d\d%\)\.$", finding[0]);
        Assert.Contains("estimated from 4,096 of the cases", finding[1]);
        Assert.Equal(whole.Finding[^1], finding[2]);
    }

    [Fact]
    public void Very_many_levels_are_pooled_with_a_note()
    {
        var analysis = bench.Analyze(new FunctionSolver(x => x.A), "a: {from: 1, to: 3000, step: 1}", "method: grid");

        var effect = analysis.Outputs[0].MainEffects[0];
        Assert.Equal(
            (1000, 1, 2, 3),
            (effect.Levels.Count, effect.Levels[0].Level.Number, effect.Levels[0].Mean, effect.Levels[0].Cases)
        );
        Assert.Contains("The 3,000 levels of a are pooled into 1,000 groups of neighbors.", analysis.Notes);
    }
}
