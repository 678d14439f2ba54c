using ImpactGrid.Analysis;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Tests.Pages;

/// <summary>A stored run with variables, outputs, an unsolved case and skipped ones.</summary>
public sealed class FormulaRunTests : IDisposable
{
    private const string Inverses = """
        solver: formula
        variables: {side: [0 m, 1 m, 2 m, 4 m, 8 m, 16 m]}
        outputs: {inverse: 8 m / side}
        where: side < 5 m
        failure: inverse > 5 or side > 3 m
        """;

    private readonly AnalysisBench bench = new();
    private readonly StoredRun run;

    public FormulaRunTests() => run = bench.Store.Solve(Inverses);

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_skipped_case_has_its_own_status_and_count()
    {
        var statuses = bench.Store.Database.Query("SELECT status FROM run_1 ORDER BY case_index", row =>
            row.GetString(0)
        );
        var summary = RunSummary.Of(bench.Store, run);

        Assert.Equal(["failed", "ok", "ok", "ok", "skipped", "skipped"], statuses);
        Assert.Equal((3, 1, 2), (run.Solved, run.Failed, run.Skipped));
        Assert.Equal("the formula of inverse has no finite value: 8 m / side", Assert.Single(summary.Failures).Reason);
    }

    [Fact]
    public void A_skipped_case_is_in_no_statistic()
    {
        var analysis = Analyzer.Analyze(bench.Store, run, cancellation: TestContext.Current.CancellationToken);

        var inverse = Assert.Single(analysis.Outputs).Statistics;
        Assert.Equal((3, 2, 8), (inverse.Count, inverse.Min, inverse.Max));
        Assert.Equal((4, 2, 1), (analysis.Failure!.Cases, analysis.Failure.Failures, analysis.Failure.Undecided));
    }

    [Fact]
    public void A_retry_leaves_the_skipped_cases_alone()
    {
        using var ledger = bench.Store.OpenLedger(run);

        Assert.Equal(1, ledger.ReopenUnsolved());
        Assert.Equal(5, ledger.Committed().Count);
    }
}
