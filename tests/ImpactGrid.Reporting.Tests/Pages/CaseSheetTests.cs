using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Tests.Pages;

public sealed class CaseSheetTests : IDisposable
{
    private const string Beam = """
        solver: pipe-beam
        parameters: {pipe: 406.4x9.5, grade: STK400, span: 3 m, impactor_diameter: 1 m, velocity: [4 m/s, 12 m/s]}
        failure: utilization > 1
        """;

    private const string Differs = "differs from what is stored";

    private readonly AnalysisBench bench = new();

    public static TheoryData<string> Studies =>
        [
            "arch-sweep",
            "buried-pipe-record",
            "buried-pipe-ring",
            "concrete-beam-section",
            "concrete-beam-specimens",
            "dam-reliability",
            "nightly-arch",
            "portal-frame-specimens",
            "site-survey",
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_stored_case_works_out_again_to_the_same_values(string name)
    {
        var run = bench.Store.Solve(
            StudyReader.Read(Repository.PathOf("studies", $"{name}.yaml"), SolverCatalog.BuiltIn),
            stopAfter: 4
        );

        var text = Sheet(run, run.Stored - 1).Text;

        Assert.Contains(" Working ", text, StringComparison.Ordinal);
        Assert.DoesNotContain(Differs, text, StringComparison.Ordinal);
    }

    [Fact]
    public void It_shows_each_formula_with_its_values_and_says_when_a_case_was_skipped()
    {
        var run = bench.Store.Solve(
            $"{Beam} or velocity * 1 s > span\noutputs: {{lean: span / diameter}}\nwhere: velocity < 5 m/s"
        );

        var (solved, skipped) = (Sheet(run, 0), Sheet(run, 1));

        Assert.Contains(["lean", "span / diameter", "(3000 mm) / (406.4 mm)", "7.38189"], solved.Rows);
        Assert.EndsWith(
            "(4 m/s) * 1 s > (3000 mm)",
            solved.Rows.Single(row => row[0] == "failure")[2],
            StringComparison.Ordinal
        );
        Assert.Contains("This case was skipped", skipped.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void It_says_where_each_input_came_from_and_whether_the_case_fails()
    {
        var run = bench.Store.Solve(Beam);

        var (slow, fast) = (Sheet(run, 0), Sheet(run, 1));

        string[] Input(string name) =>
            fast.Rows.Where(row => row[0] == name).Select(row => new[] { row[1], row[2], row[^1] }).First();
        Assert.Equal(["12", "m/s", "given"], Input("velocity"));
        Assert.Equal(["235", "MPa", "derived"], Input("yield stress"));
        Assert.Equal(["2600", "kg/m³", "default"], Input("impactor density"));
        Assert.Contains("No failure: the condition utilization > 1 is not met", slow.Text, StringComparison.Ordinal);
        Assert.Contains("Failure: utilization > 1 in this case", fast.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Under_another_solver_version_it_says_so_and_shows_both_values()
    {
        var sheet = Sheet(bench.Store.Solve(Beam) with { SolverVersion = "0" }, 0);

        Assert.Contains("The run used version 0 of pipe-beam", sheet.Text, StringComparison.Ordinal);
        Assert.Contains("output stored unit meaning worked out now", sheet.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(Differs, sheet.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_value_that_does_not_work_out_again_is_shown_and_named()
    {
        var run = bench.Store.Solve(Beam);
        bench.Store.Database.Execute($"UPDATE {RunViews.RowsTable(run.Number)} SET dent_mm = 1.5");

        var sheet = Sheet(run, 0);

        var dent = sheet.Rows.Single(row => row[0] == "dent");
        Assert.Contains($"{Differs}, in dent.", sheet.Text, StringComparison.Ordinal);
        Assert.Equal("1.5", dent[1]);
        Assert.Equal(sheet.Rows.Single(row => row[0] == "δ_L")[1], dent[^1]);
    }

    [Fact]
    public void A_solver_that_is_not_built_in_is_never_run()
    {
        var calls = 0;
        var run = bench.Run(new FunctionSolver(x => ++calls * x.A), "a: 3", "method: grid");

        var sheet = Sheet(run, 0);

        Assert.Equal(1, calls);
        Assert.Contains("stored inputs and outputs, with no working", sheet.Text, StringComparison.Ordinal);
        Assert.Contains(["y", "3", "The first formula"], sheet.Rows);
    }

    [Theory]
    [InlineData(-1, "numbered from 0 to 1")]
    [InlineData(2, "numbered from 0 to 1")]
    [InlineData(long.MaxValue, "numbered from 0 to 1")]
    [InlineData(1, "not stored yet")]
    public void A_case_that_the_run_lacks_is_refused(long index, string advice)
    {
        var run = bench.Store.Solve(StoredStudy.Read(Beam), stopAfter: 1);

        Assert.Contains(
            advice,
            Assert.Throws<BadInputException>(() => Sheet(run, index)).Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose() => bench.Dispose();

    private Page Sheet(StoredRun run, long index) =>
        new(CaseSheet.Of(bench.Store, run, index, null, TestContext.Current.CancellationToken));
}
