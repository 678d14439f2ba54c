using System.Text.Json;
using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Tests.Methods.Reliability;

/// <summary>A resistance and a load with β = 4, which fail most likely at 22.8 kN, with α² of 0.36 and 0.64.</summary>
public sealed class ReliabilityReportTests : IDisposable
{
    private readonly AnalysisBench bench = new();

    [Fact]
    public void The_JSON_has_the_estimate_the_design_points_and_the_importances()
    {
        var json = AnalysisBench.Json(Analyze(Run()));
        var failure = json.GetProperty("failure");
        var point = Assert.Single(failure.GetProperty("design_points").EnumerateArray());

        Assert.Equal(4, failure.GetProperty("beta").GetDouble(), 0.05);
        Assert.InRange(failure.GetProperty("cov").GetDouble(), 0.01, 0.1);
        Assert.True(failure.GetProperty("converged").GetBoolean());
        Assert.Equal(22.8, point.GetProperty("inputs").GetProperty("load_kn").GetDouble(), 1e-6);
        Assert.Equal(0.64, failure.GetProperty("importance").GetProperty("load").GetDouble(), 1e-6);
        Assert.Empty(json.GetProperty("outputs").EnumerateObject());
    }

    [Fact]
    public void The_finding_and_the_page_give_the_way_to_fail_in_the_inputs_units()
    {
        var run = Run();
        var page = RunReport.Of(bench.Store, run, cancellation: TestContext.Current.CancellationToken);

        foreach (var text in new[] { page, SummaryText.Of(RunSummary.Of(bench.Store, run)) })
        {
            Assert.Contains("Failure is driven by load (64%) and resistance (36%).", text);
            Assert.Contains("The most likely way to fail has load 22.8 kN and resistance 22.8 kN", text);
        }

        Assert.Contains("Which inputs lead to failure", page);
        Assert.Contains("is the most likely way to fail that was found", page);
    }

    [Fact]
    public void No_view_gives_statistics_of_the_rows()
    {
        var (run, other) = (Run(), Run(", algorithm: form"));
        var page = RunReport.Of(bench.Store, run, cancellation: TestContext.Current.CancellationToken);

        Assert.Empty(RunSummary.Of(bench.Store, run).Outputs);
        Assert.DoesNotContain("id=\"outputs\"", page);
        Assert.DoesNotContain("95%  max", AnalysisText.Of(Analyze(run)));
        Assert.Equal(
            ["probability", "beta"],
            RunComparison.Of(bench.Store, run, other).Statistics.Select(change => change.Statistic)
        );
    }

    [Fact]
    public void Beside_a_plain_sample_only_the_failure_is_compared()
    {
        var sample = bench.Store.Solve(
            """
            solver: formula
            variables: {load: {distribution: normal, mean: 10 kN, std: 4 kN}}
            outputs: {margin: {formula: 15 kN - load, unit: kN}}
            design: {method: monte-carlo, samples: 200, seed: 1}
            failure: margin < 0 kN
            """
        );

        var changes = RunComparison.Of(bench.Store, sample, Run()).Statistics;

        Assert.Equal(["failure"], changes.Select(change => change.Output).Distinct());
    }

    [Fact]
    public void A_run_that_is_out_of_budget_says_so()
    {
        var analysis = Analyze(Run(", algorithm: form, budget: 300, cov: 0.01"));

        Assert.Contains(analysis.Finding, sentence =>
            sentence.StartsWith("The budget ran out", StringComparison.Ordinal)
        );
        Assert.Contains(analysis.Finding, sentence => sentence.Contains("is roughly"));
        Assert.False(AnalysisBench.Json(analysis).GetProperty("failure").GetProperty("converged").GetBoolean());
    }

    [Fact]
    public void Form_says_when_it_cannot_be_trusted()
    {
        var analysis = Analyze(bench.Store.Solve(ReferenceProblem.Named("rp25").Read("form", seed: 1)));

        Assert.Contains(analysis.Finding, sentence =>
            sentence.Contains("cannot be trusted") && sentence.Contains("robust")
        );
        Assert.Equal(
            JsonValueKind.False,
            AnalysisBench.Json(analysis).GetProperty("failure").GetProperty("trusted").ValueKind
        );
    }

    [Fact]
    public void Groups_get_a_probability_and_a_way_to_fail_each()
    {
        var run = Run(", algorithm: form, for_each: factor", "[0.8, 1, 1.2]");
        var json = AnalysisBench.Json(Analyze(run));
        var betas = json.GetProperty("groups")
            .EnumerateArray()
            .Select(group =>
                group.GetProperty("failure").GetProperty("design_points")[0].GetProperty("beta").GetDouble()
            );
        double[] factors = [0.8, 1, 1.2];

        Assert.False(json.TryGetProperty("failure", out _));
        Assert.Equal(
            factors.Select(factor => (30 - 10 * factor) / double.Hypot(3, 4 * factor)),
            betas,
            (expected, actual) => Math.Abs(expected - actual) < 1e-6
        );
        Assert.Contains(
            "22.8 (64%)",
            RunReport.Of(bench.Store, run, cancellation: TestContext.Current.CancellationToken)
        );
    }

    public void Dispose() => bench.Dispose();

    private RunAnalysis Analyze(StoredRun run) =>
        Analyzer.Analyze(bench.Store, run, TestContext.Current.CancellationToken);

    private StoredRun Run(string options = "", string factor = "1") =>
        bench.Store.Solve(
            $$"""
            solver: formula
            variables:
              factor: {{factor}}
              resistance: {distribution: normal, mean: 30 kN, std: 3 kN}
              load: {distribution: normal, mean: 10 kN, std: 4 kN}
            outputs:
              margin: {formula: resistance - factor * load, unit: kN}
            design: {method: reliability, seed: 1{{options}} }
            failure: margin < 0 kN
            """
        );
}
