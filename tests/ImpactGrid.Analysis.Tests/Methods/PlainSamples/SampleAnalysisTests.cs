using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers.TestFunctions;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests.Methods.PlainSamples;

public sealed class SampleAnalysisTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol-sequence")]
    public void The_first_order_index_finds_an_input_that_correlation_misses(string method)
    {
        var found = bench
            .Analyze(new IshigamiSolver(), Ishigami, $"method: {method}, samples: 16384")
            .Outputs[0]
            .Associations;

        // Three standard errors of a random sample of this size.
        Assert.Equal(["x2", "x1", "x3"], found.Select(each => each.Input));
        Assert.All(found.Zip([0.4424111, 0.3139052, 0]), pair =>
            Assert.Equal(pair.Second, pair.First.First.Value, 0.02)
        );
        Assert.Equal(0, found[0].RankCorrelation.Value, 0.025);
        Assert.False(found[2].First.DiffersFromZero);
    }

    [Fact]
    public void Intervals_cover_the_truth_about_95_times_in_100()
    {
        const string Normal = "{distribution: normal, mean: 0, std: 1}";
        var solver = new FunctionSolver(x => 3 * x.A + 4 * x.B);
        var found = Enumerable
            .Range(0, 200)
            .Select(seed =>
                bench.Analyze(solver, $"a: {Normal}, b: {Normal}", $"method: monte-carlo, samples: 500, seed: {seed}")
            )
            .SelectMany(analysis => analysis.Outputs[0].Associations)
            .Select(each => (each.First, each.RankCorrelation, Pearson: each.Input == "a" ? 0.6 : 0.8))
            .ToList();

        // For a normal pair the index is r², and Spearman's coefficient is 6/π asin(r/2). 400 intervals have a standard
        // error of 0.011.
        Assert.InRange(found.Average(each => Covers(each.First, each.Pearson * each.Pearson) ? 1.0 : 0), 0.915, 0.985);
        Assert.InRange(
            found.Average(each => Covers(each.RankCorrelation, 6 / Math.PI * Math.Asin(each.Pearson / 2)) ? 1.0 : 0),
            0.915,
            0.985
        );
    }

    [Fact]
    public void Rank_correlation_with_ties_and_unsolved_cases_agrees_with_MathNet()
    {
        var solver = new FunctionSolver(x => x.B > 0.9 ? double.NaN : Math.Round(3 * x.B - x.A));

        var analysis = bench.Analyze(solver, $"a: [1, 2, 3, 5], b: {Unit}", "method: monte-carlo, samples: 300");

        var rows = bench.Store.Database.Query($"SELECT a, y FROM {analysis.Run.View} WHERE status = 'ok'", row =>
            (A: row.GetDouble(0), Y: row.GetDouble(1))
        );
        var expected = MathNet.Numerics.Statistics.Correlation.Spearman(
            rows.Select(row => row.A),
            rows.Select(row => row.Y)
        );
        Assert.Equal(
            expected,
            analysis.Outputs[0].Associations.Single(each => each.Input == "a").RankCorrelation.Value,
            1e-12
        );
        Assert.Contains("may be biased", AnalysisText.Of(analysis));
    }

    [Fact]
    public void A_word_has_a_first_order_index_but_no_rank_correlation()
    {
        var solver = new FunctionSolver(x => x.A + (x.Kind == 1 ? 1 : 0));

        var kind = bench
            .Analyze(solver, $"a: {Unit}, kind: [red, green, blue]", "method: sobol-sequence, samples: 4096")
            .Outputs[0]
            .Associations[0];

        Assert.Equal(2 / 9.0 / (2 / 9.0 + 1 / 12.0), kind.First.Value, 0.005);
        Assert.False(kind.RankCorrelation.IsDefined);
    }

    [Fact]
    public void A_handful_of_cases_names_no_driver()
    {
        var analysis = bench.Analyze(new FunctionSolver(x => x.A + x.B), TwoUnits, "method: monte-carlo, samples: 5");

        Assert.StartsWith(
            "The shares of variance are undefined for y: fewer than ten",
            Assert.Single(analysis.Finding)
        );
    }

    [Fact]
    public void The_levels_of_a_list_are_its_slices()
    {
        var analysis = bench.Analyze(
            new IshigamiSolver(),
            "x1: {from: 1, to: 44, step: 1}, x2: {from: 0, to: 0.3}, x3: 0",
            "method: latin-hypercube, samples: 400"
        );

        // The variance of sin x1 over the 44 levels is 0.500, and that of 7 sin² x2 is 0.0336.
        var x1 = analysis.Outputs[0].Associations[0];
        Assert.Equal(0.937, x1.First.Value, 0.015);
        Assert.True(Covers(x1.First, 0.937));
    }
}
