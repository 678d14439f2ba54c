using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers.TestFunctions;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests.Methods.SobolIndices;

public sealed class SobolAnalysisTests : IDisposable
{
    private const string Small = "method: sobol-indices, samples: 1024";

    private static readonly double[] IshigamiFirst = [0.3139052, 0.4424111, 0];
    private static readonly double[] IshigamiTotal = [0.5575889, 0.4424111, 0.2436837];

    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 8)]
    public void Ishigami_indices_match_the_closed_form(bool secondOrder, int casesPerSample)
    {
        var analysis = bench.Analyze(
            new IshigamiSolver(),
            Ishigami,
            $"method: sobol-indices, samples: 16384, seed: 0, second_order: {secondOrder}"
        );

        var y = Assert.Single(analysis.Outputs);
        Assert.Equal(16384 * casesPerSample, analysis.Run.Stored);
        Assert.Equal(["x1", "x2", "x3"], y.Sobol.Select(index => index.Input));
        Assert.All(y.Sobol, (index, at) => Assert.Equal(IshigamiFirst[at], index.First.Value, 0.01));
        Assert.All(y.Sobol, (index, at) => Assert.Equal(IshigamiTotal[at], index.Total.Value, 0.01));
        Assert.Equal(13.8445879, y.Statistics.Std * y.Statistics.Std, 0.1);
        Assert.Equal(secondOrder ? 3 : 0, y.SecondOrder.Count);
        Assert.All(y.SecondOrder, pair =>
            Assert.Equal(pair is { Input: "x1", Other: "x3" } ? 0.2436837 : 0, pair.Index.Value, 0.01)
        );
    }

    [Fact]
    public void G_function_indices_match_the_closed_form()
    {
        double[] first = [0.7161922, 0.1790480, 0.0236758, 0.0071619, 0.0000716],
            total = [0.7871441, 0.2421982, 0.0343169, 0.0104604, 0.0001050];
        var parameters = string.Join(", ", Enumerable.Range(1, 8).Select(number => $"x{number}: {Unit}"));

        var indices = bench
            .Analyze(new SobolGSolver(), parameters, "method: sobol-indices, samples: 16384, seed: 0")
            .Outputs[0]
            .Sobol;

        Assert.Equal(["x1", "x2", "x3", "x4"], indices.Take(4).Select(index => index.Input));
        Assert.All(indices, (index, at) => Assert.Equal(first[Math.Min(at, 4)], index.First.Value, 0.01));
        Assert.All(indices, (index, at) => Assert.Equal(total[Math.Min(at, 4)], index.Total.Value, 0.01));
    }

    [Fact]
    public void Intervals_cover_the_truth_about_95_times_in_100()
    {
        var covered = Enumerable
            .Range(0, 150)
            .SelectMany(seed =>
                bench
                    .Analyze(new IshigamiSolver(), Ishigami, $"method: sobol-indices, samples: 256, seed: {seed}")
                    .Outputs[0]
                    .Sobol
            )
            .SelectMany(index =>
                new[]
                {
                    Covers(index.First, IshigamiFirst[index.Input[1] - '1']),
                    Covers(index.Total, IshigamiTotal[index.Input[1] - '1']),
                }
            );

        // 900 intervals have a standard error near 0.01. Too wide fails as well as too narrow.
        Assert.InRange(covered.Average(hit => hit ? 1.0 : 0), 0.92, 0.98);
    }

    [Theory]
    [InlineData(1e12, 1)]
    [InlineData(-1e9, 1e-3)]
    [InlineData(0, 1e200)]
    [InlineData(0, 1e-200)]
    public void An_offset_or_a_scale_changes_no_index(double offset, double scale)
    {
        var solver = new FunctionSolver(x => x.A + 2 * x.B, x => offset + scale * (x.A + 2 * x.B));

        var outputs = bench.Analyze(solver, TwoUnits, Small).Outputs;

        Assert.Equal(0.8, outputs[0].Sobol[0].First.Value, 0.02);
        Assert.Equal(outputs[0].Sobol[0].First.Value, outputs[1].Sobol[0].First.Value, 1e-4);
        Assert.Equal(outputs[0].Sobol[1].Total.High, outputs[1].Sobol[1].Total.High, 1e-4);
        Assert.Equal(outputs[0].Statistics.Std, outputs[1].Statistics.Std / scale, 1e-4);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 7)]
    [InlineData(1, 0)]
    [InlineData(1, -1)]
    public void An_output_that_is_constant_or_varies_by_rounding_has_no_indices(double noisy, double offset)
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => noisy * (Math.Pow(Math.Sin(x.A), 2) + Math.Pow(Math.Cos(x.A), 2)) + offset),
            TwoUnits,
            Small
        );

        Assert.Equal(noisy > 0, analysis.Outputs[0].Statistics.Max > analysis.Outputs[0].Statistics.Min);
        var a = Json(analysis).GetProperty("outputs").GetProperty("y").GetProperty("sobol").GetProperty("a");
        Assert.All(a.EnumerateObject(), property => Assert.Equal("null", property.Value.GetRawText()));
        Assert.Contains("indices are undefined: y.", AnalysisText.Of(analysis));
    }

    [Fact]
    public void An_input_that_changes_only_the_rounding_is_not_distinguishable_from_zero()
    {
        var analysis = bench.Analyze(new FunctionSolver(x => x.A / 3 + x.B - x.B), TwoUnits, Small);

        Assert.Equal([true, false], analysis.Outputs[0].Sobol.Select(index => index.Total.DiffersFromZero));
        Assert.Matches(
            @"\na [^\na-z]*to[^\na-z]*to[^\na-z]*\nb .* not distinguishable from zero",
            AnalysisText.Of(analysis)
        );
        Assert.StartsWith("y is driven by a (", Assert.Single(analysis.Finding));
    }

    [Fact]
    public void An_unsolved_case_or_an_empty_output_drops_its_whole_block_with_a_warning()
    {
        var solver = new FunctionSolver(
            x => x.A > 0.98 ? double.NaN : x.A + 2 * x.B,
            x => x.B < 0.1 ? double.NaN : x.A
        );

        var analysis = bench.Analyze(solver, TwoUnits, Small);

        var (unsolved, empty) = (
            bench.Sql(analysis, "count(DISTINCT case_index / 4)", "y IS NULL"),
            bench.Sql(analysis, "count(DISTINCT case_index / 4)", "z IS NULL")
        );
        Assert.Equal(
            [(1024 - unsolved, unsolved), (1024 - empty, empty)],
            analysis.Outputs.Select(output => ((double)output.Blocks!.Used, (double)output.Blocks!.Dropped))
        );
        Assert.Equal(4 / (4 + 0.98 * 0.98), analysis.Outputs[0].Sobol[0].Total.Value, 0.02);
        Assert.Contains(analysis.Finding, line =>
            line.StartsWith($"{unsolved} of 1,024 blocks were dropped whole for y", StringComparison.Ordinal)
        );
        Assert.Contains($"{empty} of 1,024 blocks were dropped whole for z", AnalysisText.Of(analysis));
        Assert.Contains("may be biased", AnalysisText.Of(analysis));
    }

    [Fact]
    public void An_output_that_is_seldom_other_than_zero_has_no_indices_and_the_finding_says_why()
    {
        var analysis = bench.Analyze(new FunctionSolver(x => Math.Max(0, x.A + x.B - 1.96)), TwoUnits, Small);

        Assert.InRange(bench.Sql(analysis, "count(*)", "y > 0"), 1, 9);
        Assert.All(analysis.Outputs[0].Sobol, index => Assert.False(index.First.IsDefined || index.Total.IsDefined));
        Assert.StartsWith("The shares of variance are undefined for y", Assert.Single(analysis.Finding));
    }

    [Fact]
    public void An_unfinished_run_is_partial_and_uses_only_whole_blocks()
    {
        var analysis = bench.Analyze(
            new FunctionSolver(x => x.A + 2 * x.B),
            TwoUnits,
            Small,
            only: [new(0, 1002), new(2002, 1000)]
        );

        Assert.Equal(250 + 249, analysis.Outputs[0].Blocks!.Used);
        Assert.Equal(0.8, analysis.Outputs[0].Sobol[0].Total.Value, 0.05);
        Assert.True(Json(analysis).GetProperty("partial").GetBoolean());
        Assert.StartsWith("This analysis is partial: 2,002 of 4,096 cases", analysis.Finding[0]);
    }
}
