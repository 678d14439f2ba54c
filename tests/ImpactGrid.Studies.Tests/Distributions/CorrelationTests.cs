using ImpactGrid.Studies.Authoring;
using MathNet.Numerics.Statistics;
using static ImpactGrid.Studies.Tests.Designs.Sampling.Sampled;

namespace ImpactGrid.Studies.Tests.Distributions;

public sealed class CorrelationTests
{
    private const string Sample = "method: latin-hypercube, samples: 20000, seed: 1";

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol-sequence")]
    public void The_cases_have_the_stated_rank_correlations_and_keep_their_marginals(string method)
    {
        var study = With(
            "[{between: [x1, x2], rank: 0.6}, {between: [x3, x2], rank: -30%}]",
            $"method: {method}, samples: 40000, seed: 1"
        );
        var (x1, x2, x3) = (study.Values("x1"), study.Values("x2"), study.Values("x3"));

        // Three standard errors of 40,000 cases. Taking 0.6 as the copula's own parameter would give 0.582.
        Assert.Equal(0.6, Correlation.Spearman(x1, x2), 0.01);
        Assert.Equal(-0.3, Correlation.Spearman(x2, x3), 0.015);
        Assert.Equal(0, Correlation.Spearman(x1, x3), 0.015);
        Assert.Equal(6, x2.Mean(), 0.025);
        Assert.Equal(1.5, x2.StandardDeviation(), 0.025);
        Assert.Equal(0.5, x3.Mean(), 0.005);
    }

    [Fact]
    public void The_order_of_the_pairs_and_of_the_names_in_a_pair_changes_no_case()
    {
        var one = With("[{between: [x1, x2], rank: 0.6}, {between: [x3, x2], rank: -0.3}]");
        var other = With("[{between: [x2, x3], rank: -0.3}, {between: [x2, x1], rank: 0.6}]");

        Assert.All(["x1", "x2", "x3"], name => Assert.Equal(one.Values(name), other.Values(name)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_correlation_of_one_ties_two_inputs_together(int rank)
    {
        var study = With($"[{{between: [x1, x3], rank: {rank}}}]");

        Assert.Equal(rank, Correlation.Spearman(study.Values("x1"), study.Values("x3")), 1e-12);
    }

    [Fact]
    public void A_list_is_correlated_by_size_and_not_by_the_order_of_typing()
    {
        var study = With("[{between: [x1, x3], rank: 0.9}]", x3: "[3, 1, 4, 2]");

        // Ties take a few hundredths off. The typed order would give about 0.
        Assert.InRange(Correlation.Spearman(study.Values("x1"), study.Values("x3")), 0.85, 0.9);
    }

    [Fact]
    public void An_impossible_set_is_refused_with_only_the_pairs_that_make_it_so()
    {
        var problem = Refusal(() =>
            Read(
                """
                solver: pipe-beam
                parameters:
                  pipe: 457.2x16
                  grade: STK400
                  span: {from: 2 m, to: 3 m}
                  load_position: {from: 0.3, to: 0.5}
                  impactor_diameter: {from: 1 m, to: 2 m}
                  velocity: {from: 2 m/s, to: 6 m/s}
                correlations:
                  - {between: [span, load_position], rank: 0.1}
                  - {between: [span, velocity], rank: 0.8}
                  - {between: [impactor_diameter, velocity], rank: 0.8}
                design: {method: monte-carlo, samples: 10}
                """
            )
        );

        Assert.Equal("correlations", problem.Key);
        Assert.Contains("span and velocity (0.8)", problem.Message);
        Assert.Contains("impactor_diameter and velocity (0.8)", problem.Message);
        Assert.Contains("span and impactor_diameter (0, as is any pair not listed)", problem.Message);
        Assert.DoesNotContain("load_position", problem.Message);
    }

    [Theory]
    [InlineData("[{between: [x1, x2], rank: 60}]", "from -1 to 1")]
    [InlineData("[{between: [x1, x1], rank: 0.5}]", "named twice")]
    [InlineData("[{between: [x1, x2, x3], rank: 0.5}]", "exactly two")]
    [InlineData("[{between: [x1, x4], rank: 0.5}]", "not a varied parameter")]
    [InlineData("[{between: [x1, x2]}]", "missing")]
    [InlineData("[{between: [x1, x2], rank: 0.5}, {between: [x2, x1], rank: 0.5}]", "also on line")]
    [InlineData("[{between: [x1, x2], rank: 1}, {between: [x2, x3], rank: 0.2}]", "cannot all hold")]
    public void A_faulty_correlation_is_refused(string correlations, string cause) =>
        Assert.Contains(cause, Refusal(() => With(correlations)).Message);

    [Theory]
    [InlineData("method: sobol-indices, samples: 8")]
    [InlineData("method: morris")]
    [InlineData("method: one-at-a-time")]
    public void A_method_that_needs_independent_inputs_says_what_to_use(string design)
    {
        var problem = Refusal(() => With("[{between: [x1, x2], rank: 0.5}]", design));

        Assert.Equal("correlations", problem.Key);
        Assert.Contains("latin-hypercube", problem.Message);
    }

    [Fact]
    public void A_list_that_for_each_names_is_not_drawn_and_so_cannot_be_correlated() =>
        Assert.Contains(
            "does not draw",
            Refusal(() => With("[{between: [x1, x3], rank: 0.5}]", $"{Sample}, for_each: x3", "[1, 2]")).Message
        );

    [Fact]
    public void Check_shows_three_points_of_each_distribution_and_the_correlations()
    {
        var outline = StudyOutline.Text(With("[{between: [x1, x2], rank: 0.5}]"));

        // From scipy.stats.
        Assert.Contains("lognormal: 5% 4.927, 50% 9.285, 95% 17.5", outline);
        Assert.Contains("Rank correlation of x1 and x2: 0.5", outline);
    }

    private static Study With(string correlations, string design = Sample, string x3 = Unit) =>
        Read(
            $$"""
            solver: ishigami
            parameters:
              x1: {distribution: lognormal, mean: 10, std: 4}
              x2: {distribution: gumbel, mean: 6, std: 1.5}
              x3: {{x3}}
            correlations: {{correlations}}
            design: { {{design}} }
            """
        );
}
