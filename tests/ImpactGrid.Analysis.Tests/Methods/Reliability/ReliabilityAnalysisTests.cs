using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Tests.Methods.Reliability;

/// <summary>Awkward studies whose answers are known in closed form.</summary>
public sealed class ReliabilityAnalysisTests : IDisposable
{
    private const string Standard = "{distribution: normal, mean: 0, std: 1}";
    private const string Two = $"a: {Standard}, b: {Standard}";
    private const string Three = $"{Two}, c: {Standard}";

    private readonly AnalysisBench bench = new();

    [Fact]
    public void A_response_with_no_slope_at_all_is_measured()
    {
        var estimate = Estimate(Three, "if(a + b + c > 4 * sqrt(3), -1, 1)");

        AssertMeasures(Tail(4), estimate);
        Assert.Equal(4, estimate.WaysToFail[0].Beta, 0.1);
    }

    [Fact]
    public void A_region_is_found_although_the_slope_leads_elsewhere()
    {
        var estimate = Estimate(Two, "if(b > 4, -1, 5 - a)");

        AssertMeasures(Tail(4) + Tail(5), estimate);
        Assert.Equal("b", estimate.Importances[0].Input);
    }

    [Fact]
    public void Two_regions_are_told_apart_among_many_inputs()
    {
        string[] others = [.. Enumerable.Range(1, 25).Select(number => $"x{number}")];
        var inputs = string.Join(", ", others.Append("a").Select(name => $"{name}: {Standard}"));
        var estimate = Estimate(inputs, $"min(4.5 - a, 4.5 - ({string.Join(" + ", others)}) / 5)");

        AssertMeasures(2 * Tail(4.5), estimate);
        Assert.Equal([4.5, 4.5], estimate.WaysToFail.Select(way => Math.Round(way.Beta, 6)));
    }

    [Fact]
    public void Form_does_not_trust_itself_across_a_jump()
    {
        var estimate = Estimate(Two, "if(b > 3, -1, 4 - a)", ", algorithm: form");

        Assert.Equal((false, false), (estimate.Trusted, estimate.Converged));
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("form")]
    public void Comparisons_in_very_different_units_are_all_followed(string algorithm)
    {
        var estimate = Analyze(Two, "a * 1e-6", $", algorithm: {algorithm}", "g > 3.5e-6 or b * 1e6 < -3.6e6").Failure;

        AssertMeasures(Tail(3.5) + Tail(3.6), (ReliabilityEstimate)estimate!);
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("form")]
    public void A_list_is_drawn_by_its_weights(string algorithm)
    {
        var list = "{values: [4.5, 3.5, 4], weights: [6, 1, 3]}";
        var estimate = Estimate($"a: {Standard}, r: {list}", "r - a", $", algorithm: {algorithm}");

        Assert.True(AnalysisBench.Covers(estimate.Probability, 0.1 * Tail(3.5) + 0.3 * Tail(4) + 0.6 * Tail(4.5)));
        Assert.InRange(estimate.Cov, 0, 0.1);
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("form")]
    public void A_list_is_at_the_likeliest_end_of_its_value_in_a_design_point(string algorithm)
    {
        var inputs = $"{Two}, r: {{values: [3, 4], weights: [1, 3]}}";
        var way = Estimate(inputs, "r - a + 0 * b", $", algorithm: {algorithm}").WaysToFail[0];

        // r is 3 below the score of 25%, and a must then reach 3.
        Assert.Equal([3, 0, 3], way.Inputs.Select(input => Math.Round(input.Value.Number, 6)));
        Assert.Equal(double.Hypot(3, Normal.InvCDF(0, 1, 0.25)), way.Beta, 0.02);
    }

    [Fact]
    public void A_model_that_solves_nothing_does_not_use_up_the_budget()
    {
        var analysis = Analyze(Two, "sqrt(-1 - a^2) + b");

        Assert.Equal((500, 500), (analysis.Cases.Stored, analysis.Cases.Unsolved));
        Assert.Equal((0, 1), (analysis.Failure!.Probability.Low, analysis.Failure.Probability.High));
    }

    [Fact]
    public void Neither_the_order_of_a_list_nor_the_side_of_a_comparison_changes_the_result()
    {
        var one = Analyze($"a: {Standard}, r: [3, 5, 4]", "a", failure: "g > r").Failure!;
        var other = Analyze($"a: {Standard}, r: [5, 4, 3]", "a", failure: "r < g").Failure!;

        Assert.Equal(one.Probability, other.Probability);
        AssertMeasures((Tail(3) + Tail(4) + Tail(5)) / 3, (ReliabilityEstimate)one);
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("form")]
    public void Likely_unsolved_cases_widen_the_interval_by_their_probability(string algorithm)
    {
        // The root has no value where b is above 3.
        var estimate = Estimate(Two, "4 - a + 0 * sqrt(3 - b)", $", algorithm: {algorithm}");

        Assert.Equal(1, estimate.Bounds.Low / Tail(4), 0.25);
        Assert.Equal(1, estimate.Bounds.High / (Tail(4) + Tail(3)), 0.35);
        Assert.True(estimate.Probability.Low < Tail(4) && estimate.Probability.High > Tail(4) + Tail(3));
        Assert.Equal([Shortfall.Undecided], estimate.Shortfalls);
    }

    [Fact]
    public void Unlikely_unsolved_cases_change_nothing()
    {
        var analysis = Analyze(Two, "3.5 - a + 0 * sqrt(6 - b)");

        Assert.NotEqual(0, analysis.Cases.Unsolved);
        AssertMeasures(Tail(3.5), (ReliabilityEstimate)analysis.Failure!);
    }

    [Theory]
    [InlineData("robust", 0.5)]
    [InlineData("robust", -1)]
    [InlineData("form", 0.5)]
    [InlineData("form", -1)]
    public void Common_failure_takes_few_cases(string algorithm, double beta)
    {
        var analysis = Analyze(Two, $"{beta} - (a + b) / sqrt(2)", $", algorithm: {algorithm}");

        AssertMeasures(Tail(beta), (ReliabilityEstimate)analysis.Failure!);
        Assert.InRange(analysis.Cases.Stored, 1, 700);
    }

    [Fact]
    public void A_structure_that_cannot_fail_gets_the_bound_of_its_plain_sample()
    {
        var analysis = Analyze("a: {from: 0, to: 1}", "2 - a", ", budget: 3000");
        var plain = bench.Sql(analysis, "count(*)", "case_purpose = 'plain'");

        Assert.Equal((3000, false), (analysis.Cases.Stored, analysis.Failure!.Converged));
        Assert.False(analysis.Failure.Probability.IsDefined);
        Assert.Equal(1 - Math.Pow(0.025, 1 / plain), analysis.Failure.Probability.High, 1e-9);
    }

    [Theory]
    [InlineData("robust", 50)]
    [InlineData("robust", 300)]
    [InlineData("robust", 1000)]
    [InlineData("form", 50)]
    [InlineData("form", 150)]
    public void A_small_budget_is_kept_and_the_interval_stays_honest(string algorithm, int budget)
    {
        var covering = 0;
        for (var seed = 1; seed <= 20; seed++)
        {
            var design = $", algorithm: {algorithm}, budget: {budget}, cov: 0.02";
            var analysis = Analyze(Three, "4 - (a + b + c) / sqrt(3)", design, seed: seed);
            var estimate = (ReliabilityEstimate)analysis.Failure!;

            Assert.InRange(analysis.Cases.Stored, 1, budget);
            Assert.False(estimate.Converged);
            Assert.NotEmpty(estimate.Shortfalls);
            covering += AnalysisBench.Covers(estimate.Probability, Tail(4)) ? 1 : 0;
        }

        Assert.InRange(covering, 18, 20);
    }

    [Theory]
    [InlineData("robust")]
    [InlineData("form")]
    public void The_design_point_and_the_importances_are_those_of_a_linear_margin(string algorithm)
    {
        const string inputs =
            "r: {distribution: normal, mean: 30, std: 3}, s: {distribution: normal, mean: 10, std: 4}";
        var estimate = Estimate(inputs, "r - s", $", algorithm: {algorithm}");
        var way = Assert.Single(estimate.WaysToFail);

        // β = 20 / 5, α = (3, 4) / 5, and r = s = 30 - 3 · 0.6 β.
        Assert.Equal(4, way.Beta, 1e-6);
        Assert.All(way.Inputs, input => Assert.Equal(22.8, input.Value.Number, 1e-6));
        Assert.Equal("s", estimate.Importances[0].Input);
        Assert.Equal(0.64, estimate.Importances[0].Share, 1e-6);
    }

    [Fact]
    public void An_input_that_only_goes_along_with_another_has_no_importance()
    {
        var study = Study(Two, "4 - b + 0 * a", "", "g < 0", 1) + "correlations: [{between: [a, b], rank: 0.7}]";
        var estimate = (ReliabilityEstimate)Analyze(study).Failure!;

        AssertMeasures(Tail(4), estimate);
        Assert.Equal(4 * 2 * Math.Sin(0.7 * Math.PI / 6), estimate.WaysToFail[0].Inputs[0].Value.Number, 1e-6);
        Assert.Equal(0, estimate.Importances.Single(each => each.Input == "a").Share, 1e-9);
    }

    [Fact]
    public void Each_region_gets_its_share_of_the_probability()
    {
        var ways = Estimate(Two, "min(3 - a, 3.3 + b)").WaysToFail;

        Assert.Equal(2, ways.Count);
        Assert.Equal(Tail(3) / (Tail(3) + Tail(3.3)), ways[0].Share, 0.04);
    }

    [Fact]
    public void Each_group_gets_the_result_that_it_would_get_alone()
    {
        var groups = Analyze($"{Two}, r: [1, 3, 5]", "r - (a + b) / sqrt(2)", ", for_each: r").Groups;
        var alone = Analyze($"{Two}, r: 3", "r - (a + b) / sqrt(2)");

        Assert.Equal([1, 3, 5], groups.Select(group => group.For[0].Number));
        Assert.All(groups, group => AssertMeasures(Tail(group.For[0].Number), (ReliabilityEstimate)group.Failure!));
        Assert.Equal((alone.Failure!.Probability, alone.Cases), (groups[1].Failure!.Probability, groups[1].Cases));
    }

    [Fact]
    public void The_stored_weights_give_the_probability_in_SQL_and_the_outputs_get_no_statistics()
    {
        var analysis = Analyze(Two, "4 - a + 0.1 * b");
        var inSql = bench.Sql(analysis, "avg(case_weight * (g < 0))", "case_purpose = 'weighted'");

        Assert.Equal(1, analysis.Failure!.Probability.Value / inSql, 1e-12);
        Assert.Empty(analysis.Outputs);
    }

    [Fact]
    public void An_unfinished_run_never_claims_to_have_converged()
    {
        var study = StoredStudy.Read(Study(Two, "4 - a + 0.1 * b", "", "g < 0", 1));
        foreach (var cases in new[] { 1, 2000, 5000 })
        {
            var run = bench.Store.Solve(study, stopAfter: cases);
            var estimate = Analyzer.Analyze(bench.Store, run, TestContext.Current.CancellationToken).Failure!;

            Assert.False(estimate.Converged);
            Assert.True(AnalysisBench.Covers(estimate.Probability, Tail(4 / Math.Sqrt(1.01))));
        }
    }

    public void Dispose() => bench.Dispose();

    private static double Tail(double beta) => Normal.CDF(0, 1, -beta);

    private static void AssertMeasures(double truth, ReliabilityEstimate estimate)
    {
        Assert.True(estimate.Converged, string.Join(", ", estimate.Shortfalls));
        Assert.InRange(truth, estimate.Probability.Low, estimate.Probability.High);
        Assert.InRange(estimate.Probability.High / estimate.Probability.Low, 1, 1.6);
    }

    private static string Study(string variables, string margin, string options, string failure, int seed) =>
        $$"""
            solver: formula
            variables: { {{variables}} }
            outputs: {g: {formula: "{{margin}}"} }
            design: {method: reliability, seed: {{seed}}{{options}} }
            failure: {{failure}}

            """;

    private ReliabilityEstimate Estimate(string variables, string margin, string options = "") =>
        (ReliabilityEstimate)Analyze(variables, margin, options).Failure!;

    private RunAnalysis Analyze(
        string variables,
        string margin,
        string options = "",
        string failure = "g < 0",
        int seed = 1
    ) => Analyze(Study(variables, margin, options, failure, seed));

    private RunAnalysis Analyze(string study) =>
        Analyzer.Analyze(bench.Store, bench.Store.Solve(study), TestContext.Current.CancellationToken);
}
