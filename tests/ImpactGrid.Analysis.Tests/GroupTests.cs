using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Findings;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Analysis.Tests;

public sealed class GroupTests : IDisposable
{
    private const string Levels = $"a: {Unit}, c: [0.5, 0.1, 2], b: {Unit}";

    private readonly FunctionSolver solver = new(x => x.A + x.C * x.B * x.B);
    private readonly AnalysisBench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("method: monte-carlo, samples: 100")]
    [InlineData("method: latin-hypercube, samples: 100")]
    [InlineData("method: sobol-sequence, samples: 128")]
    [InlineData("method: sobol-indices, samples: 64")]
    [InlineData("method: morris, trajectories: 10")]
    public void Each_group_has_the_analysis_of_a_study_with_its_value_fixed(string design)
    {
        var grouped = Json(bench.Analyze(solver, Levels, $"{design}, for_each: [c]", "y > 1"));

        Assert.False(grouped.TryGetProperty("failure", out _));
        Assert.Equal(3, grouped.GetProperty("groups").GetArrayLength());
        Assert.All(grouped.GetProperty("groups").EnumerateArray(), group =>
        {
            var c = group.GetProperty("for_each").GetProperty("c").GetRawText();
            var alone = Json(bench.Analyze(solver, $"{TwoUnits}, c: {c}", design, "y > 1"));
            Assert.True(JsonElement.DeepEquals(alone.GetProperty("outputs"), group.GetProperty("outputs")));
            Assert.True(JsonElement.DeepEquals(alone.GetProperty("failure"), group.GetProperty("failure")));
        });
    }

    [Fact]
    public void The_probabilities_of_the_groups_match_the_closed_form_and_the_finding_names_them()
    {
        var analysis = bench.Analyze(solver, Levels, "method: sobol-sequence, samples: 4096, for_each: c", "y > 1");

        // Up to c = 1 the probability is the mean of c b², which is c / 3. Beyond, it is 1 - 2 / (3 √c).
        double[] exact = [0.5 / 3, 0.1 / 3, 1 - 2 / (3 * Math.Sqrt(2))];
        Assert.All(analysis.Groups.Zip(exact), pair =>
            Assert.True(Covers(pair.First.Failure!.Probability, pair.Second))
        );
        Assert.StartsWith("For c 2: the probability of failure (y > 1) is 0.5", analysis.Finding[^1]);
        Assert.Equal(analysis.Finding, Analyzer.Skim(bench.Store, analysis.Run).Finding);
    }

    [Fact]
    public void An_unfinished_run_has_the_groups_that_it_reached()
    {
        var analysis = bench.Analyze(
            solver,
            Levels,
            "method: monte-carlo, samples: 100, for_each: c",
            "y > 1",
            [new(0, 130)]
        );

        Assert.Equal([100L, 30L], analysis.Groups.Select(group => group.Failure!.Cases));
    }

    [Fact]
    public void A_list_that_is_drawn_is_said_to_be_pooled()
    {
        var analysis = bench.Analyze(solver, Levels, "method: monte-carlo, samples: 2000", "y > 1");

        Assert.Contains(analysis.Finding, line =>
            line.StartsWith("This probability pools the 3 values of c", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(Levels, "[a]", "a has no list of values")]
    [InlineData(Levels, "[c, c]", "c is named twice")]
    [InlineData("c: [1, 2]", "[c]", "something to vary besides for_each")]
    [InlineData($"a: {Unit}, c: {{from: 1, to: 20000, step: 1}}", "[c]", "20,000 groups, more than the limit")]
    public void What_cannot_make_groups_is_refused(string parameters, string names, string expected)
    {
        var design = $"method: monte-carlo, samples: 10, for_each: {names}";

        var error = Assert.Throws<BadInputException>(() => bench.Run(solver, parameters, design));

        Assert.Contains(expected, error.Message);
    }
}
