using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.TestFunctions;
using ImpactGrid.Studies.Designs.PlainSamples;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests.Methods.PlainSamples;

public sealed class SurrogateTests : IDisposable
{
    private const string Small = "method: latin-hypercube, samples: 128";

    private const string Dam =
        "pipe: 457.2x16, span: 3 m, load_position: {from: 0.3, to: 0.7}, "
        + "yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}, "
        + "impactor_diameter: {distribution: lognormal, mean: 1.3 m, std: 0.2 m, min: 1 m}, "
        + "impactor_density: {distribution: normal, mean: 2600 kg/m3, std: 80 kg/m3}, "
        + "velocity: {distribution: gumbel, mean: 6 m/s, std: 1 m/s, max: 10 m/s}";

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol-sequence")]
    public void Ishigami_indices_come_within_two_hundredths_from_128_cases(string method)
    {
        var analysis = bench.Analyze(new IshigamiSolver(), Ishigami, $"method: {method}, samples: 128");

        var sobol = Json(analysis)
            .GetProperty("outputs")
            .GetProperty("y")
            .GetProperty("surrogate")
            .GetProperty("sobol");
        (string Input, double First, double Total)[] exact =
        [
            ("x1", 0.3139, 0.5576),
            ("x2", 0.4424, 0.4424),
            ("x3", 0, 0.2437),
        ];
        Assert.All(exact, index =>
        {
            Assert.Equal(index.First, sobol.GetProperty(index.Input).GetProperty("first").GetDouble(), 0.02);
            Assert.Equal(index.Total, sobol.GetProperty(index.Input).GetProperty("total").GetDouble(), 0.02);
        });
        Assert.StartsWith("y is driven by x1 (56% of its variance, interactions included)", analysis.Finding[0]);
        Assert.Equal(analysis.Finding, Analyzer.Skim(bench.Store, analysis.Run).Finding);
    }

    [Fact]
    public void The_dam_member_gets_from_128_cases_the_indices_that_57_000_give()
    {
        var solver = SolverCatalog.BuiltIn.Require("pipe-beam");
        var sampled = bench.Analyze(solver, Dam, "method: sobol-indices, samples: 8192");

        var fitted = bench.Analyze(solver, Dam, Small);

        foreach (var field in (string[])["total_displacement", "utilization", "collapse_load"])
        {
            var indices = SurrogateOf(fitted, field).Indices.ToDictionary(index => index.Input);
            Assert.All(sampled.Outputs.Single(output => output.Column.Field == field).Sobol, index =>
            {
                Assert.Equal(index.First.Value, indices[index.Input].First, 0.02);
                Assert.Equal(index.Total.Value, indices[index.Input].Total, 0.02);
            });
        }
    }

    [Fact]
    public void Lists_words_and_weights_get_the_variance_of_their_own_distributions()
    {
        var solver = new FunctionSolver(x => x.A * x.A + x.B + (x.Kind == 1 ? 3 : 0));

        var analysis = bench.Analyze(
            solver,
            "a: [2, 0, 1], b: {values: [0, 4], weights: [3, 1]}, kind: [blue, red, green]",
            "method: monte-carlo, samples: 100"
        );

        // The variances are 26/9 for a², 3 for b and 2 for the word.
        var sum = 26 / 9.0 + 3 + 2;
        Assert.All(SurrogateOf(analysis).Indices.Zip([3, 26 / 9.0, 2]), pair =>
            Assert.Equal(pair.Second / sum, pair.First.First, 1e-6)
        );
        Assert.Equal(["b", "a", "kind"], SurrogateOf(analysis).Indices.Select(index => index.Input));
    }

    [Fact]
    public void A_fit_across_a_jump_is_refused_with_the_reason()
    {
        var solver = new FunctionSolver(x => x.A + (x.A + x.B > 1.2 ? 1 : 0));
        for (var seed = 0; seed < 5; seed++)
        {
            var analysis = bench.Analyze(solver, TwoUnits, $"{Small}, seed: {seed}");

            var surrogate = Json(analysis).GetProperty("outputs").GetProperty("y").GetProperty("surrogate");
            Assert.InRange(surrogate.GetProperty("q2").GetDouble(), -1, 0.98);
            Assert.False(surrogate.TryGetProperty("sobol", out _));
            Assert.Contains("gives no Sobol indices for y (Q² = 0.", AnalysisText.Of(analysis));
        }
    }

    [Fact]
    public void A_jump_that_only_a_late_case_crosses_is_refused_too()
    {
        var calls = 0;
        var solver = new FunctionSolver(x => x.A + (++calls == 5000 ? 100 : 0));

        var analysis = bench.Analyze(solver, TwoUnits, "method: monte-carlo, samples: 6000");

        Assert.Equal(SurrogateVerdict.PoorFit, SurrogateOf(analysis).Verdict);
    }

    [Fact]
    public void The_indices_of_a_very_skewed_product_are_right_or_withheld()
    {
        const string Skewed = "{distribution: lognormal, mean: 1, cov: 0.8}";

        var given = Enumerable
            .Range(0, 15)
            .Select(seed =>
                bench.Analyze(new FunctionSolver(x => x.A * x.B), $"a: {Skewed}, b: {Skewed}", $"{Small}, seed: {seed}")
            )
            .Select(analysis => SurrogateOf(analysis))
            .ToList();

        // Each input has a variance of 0.64, and their product one of 1.64² - 1.
        Assert.All(given.SelectMany(fit => fit.Indices), index =>
            Assert.Equal(0.64 / (1.64 * 1.64 - 1), index.First, 0.02)
        );
        Assert.Contains(given, fit => fit.Verdict == SurrogateVerdict.Unsteady);
    }

    [Fact]
    public void Unsolved_cases_and_correlated_inputs_get_no_indices()
    {
        var withGaps = bench.Analyze(new FunctionSolver(x => x.A > 0.9 ? double.NaN : x.A + x.B), TwoUnits, Small);
        var correlated = bench.Analyze(
            new FunctionSolver(x => x.A + x.B),
            TwoUnits,
            Small,
            failure: "y > 1\ncorrelations: [{between: [a, b], rank: 0.6}]"
        );

        Assert.Equal(SurrogateVerdict.MissingValues, SurrogateOf(withGaps).Verdict);
        Assert.Equal(SurrogateVerdict.Correlated, SurrogateOf(correlated).Verdict);
        Assert.Empty(SurrogateOf(correlated).Indices);
    }

    [Fact]
    public void The_polynomials_of_a_normal_input_are_those_of_Hermite()
    {
        var run = bench.Run(new FunctionSolver(x => x.A), "a: {distribution: normal, mean: 5, std: 2}", Small);
        var polynomials = SampleDetails.Of(run.Layout.Design)!.Polynomials![0];
        var values = new double[polynomials.Degree];

        polynomials.Evaluate(9, values);

        // Cutting the tails at 4.5 standard deviations moves the third by less than 1%.
        Assert.Equal(2, values[0], 0.001);
        Assert.Equal(3 / Math.Sqrt(2), values[1], 0.005);
        Assert.Equal(2 / Math.Sqrt(6), values[2], 0.01);
    }

    private static Surrogate SurrogateOf(RunAnalysis analysis, string field = "y") =>
        ((SampleEffects)analysis.Outputs.Single(output => output.Column.Field == field).Effects!).Surrogate!;
}
