using System.Text.Json;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests;

public sealed class FailureCountTests : IDisposable
{
    private const string Standard = "{distribution: normal, mean: 0, std: 1}";
    private const string ResistanceAndLoad =
        "a: {distribution: normal, mean: 4, std: 1}, b: {distribution: normal, mean: 2, std: 1}";

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void An_overturned_frame_is_over_any_limit_on_its_sway()
    {
        var analysis = bench.Analyze(
            SolverCatalog.BuiltIn.Require("portal-frame"),
            "column_height: 150 mm, column_width: 10 mm, column_depth: 1.6 mm, beam_mass: 3.55 kg, "
                + "velocity: {from: 0.2 m/s, to: 2.5 m/s}",
            "method: monte-carlo, samples: 200",
            "max_displacement > 200 mm"
        );

        Assert.True(bench.Sql(analysis, "sum(outcome = 'overturned')") > 0);
        Assert.Equal(
            bench.Sql(analysis, "avg(outcome = 'overturned' OR max_displacement_mm > 200)"),
            analysis.Failure!.Probability.Value,
            1e-12
        );
    }

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol-sequence")]
    public void Three_known_probabilities_lie_inside_their_intervals(string method)
    {
        (FunctionSolver Margin, string Parameters, double Truth)[] problems =
        [
            (
                new(x => x.A - x.B / (Math.PI * 1e-4)),
                "a: {distribution: lognormal, mean: 3e6, std: 3e5}, b: {distribution: normal, mean: 750, std: 50}",
                0.02919819
            ),
            (new(x => x.A - x.B), ResistanceAndLoad, 0.07864960),
            (
                new(x => 2.5 - (x.A + x.B) / Math.Sqrt(2) + 0.1 * (x.A - x.B) * (x.A - x.B)),
                $"a: {Standard}, b: {Standard}",
                0.004207306
            ),
        ];

        Assert.All(problems, problem =>
        {
            var p = bench
                .Analyze(problem.Margin, problem.Parameters, $"method: {method}, samples: 32768, seed: 0", "y < 0")
                .Failure!.Probability;
            Assert.InRange(problem.Truth, p.Low, p.High);
            Assert.Equal(
                2 * 1.96 * Math.Sqrt(problem.Truth * (1 - problem.Truth) / 32768),
                p.High - p.Low,
                0.1 * (p.High - p.Low)
            );
        });
    }

    [Fact]
    public void Intervals_cover_the_truth_about_95_times_in_100()
    {
        var covered = Enumerable
            .Range(0, 200)
            .Select(seed =>
                Covers(
                    bench
                        .Analyze(
                            new FunctionSolver(x => x.A - x.B),
                            ResistanceAndLoad,
                            $"method: monte-carlo, samples: 1000, seed: {seed}",
                            "y < 0"
                        )
                        .Failure!.Probability,
                    0.07864960
                )
            );

        // 200 intervals have a standard error of 0.015.
        Assert.InRange(covered.Average(hit => hit ? 1.0 : 0), 0.91, 0.99);
    }

    [Fact]
    public void A_Sobol_design_counts_only_its_independent_cases()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A - x.B),
            ResistanceAndLoad,
            "method: sobol-indices, samples: 4096",
            "a < b"
        );

        Assert.Equal(
            (8192L, (long)bench.Sql(analysis, "count(*)", "y < 0 AND case_index % 4 < 2")),
            (analysis.Failure!.Cases, analysis.Failure.Failures)
        );
        Assert.Equal(Math.Sqrt(2), Json(analysis).GetProperty("failure").GetProperty("beta").GetDouble(), 0.03);
    }

    [Fact]
    public void No_failure_seen_gives_an_upper_bound_and_no_probability()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A),
            TwoUnits,
            "method: monte-carlo, samples: 1000",
            "y > 2"
        );

        var failure = Json(analysis).GetProperty("failure");
        Assert.Equal(
            (JsonValueKind.Null, JsonValueKind.Null),
            (failure.GetProperty("probability").ValueKind, failure.GetProperty("beta").ValueKind)
        );
        Assert.Equal(1 - Math.Pow(0.025, 1 / 1000.0), failure.GetProperty("ci")[1].GetDouble(), 1e-9);
        Assert.Contains(
            "is below 0.00368 with 95% confidence, and the reliability index is above 2.68",
            analysis.Finding[^1]
        );
    }

    [Fact]
    public void Unsolved_cases_leave_bounds_that_the_interval_includes()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A > 0.9 ? double.NaN : x.A),
            TwoUnits,
            "method: latin-hypercube, samples: 1000",
            "y > 0.85"
        );

        Assert.Equal(
            [0.05, 0.15],
            Json(analysis)
                .GetProperty("failure")
                .GetProperty("bounds")
                .EnumerateArray()
                .Select(bound => bound.GetDouble())
        );
        Assert.True(analysis.Failure!.Probability is { Low: < 0.05, High: > 0.15 });
        Assert.Contains("between 0.05 and 0.15", analysis.Finding[^1]);
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("morris")]
    [InlineData("one-at-a-time")]
    public void Chosen_cases_give_a_share_and_never_a_probability(string method)
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A),
            "a: [1, 2, 3, 4], kind: [red, blue]",
            $"method: {method}",
            "kind == blue"
        );

        var failure = Json(analysis).GetProperty("failure");
        Assert.Equal(
            ["share", "condition", "cases", "failures", "undecided"],
            failure.EnumerateObject().Select(property => property.Name)
        );
        Assert.Equal(bench.Sql(analysis, "avg(kind = 'blue')"), failure.GetProperty("share").GetDouble(), 1e-12);
        Assert.Contains("not a probability", AnalysisText.Of(analysis));
    }
}
