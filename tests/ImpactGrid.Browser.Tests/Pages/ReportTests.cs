using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Browser.Tests.Pages;

public sealed class ReportTests : IDisposable
{
    private const string Ranges =
        "pipe: 406.4x12.7, velocity: {from: 3 m/s, to: 10 m/s}, impactor_diameter: {from: 1 m, to: 1.6 m}";
    private const string Levels =
        "pipe: [318.5x10.3, 406.4x12.7], velocity: {from: 3 m/s, to: 10 m/s, count: 8}, impactor_diameter: [1 "
        + "m, 1.2 m, 1.6 m]";
    private const string Choices = "pipe: {catalog: jis-g3444, min_diameter: 300 mm}, impactor_diameter: 1 m";

    private readonly Scratch scratch = new();
    private readonly Chromium chromium;
    private readonly ResultStore store;

    public ReportTests(Chromium chromium) =>
        (this.chromium, store) = (chromium, ResultStore.OpenOrCreate(scratch.PathOf("results.db")));

    public static TheoryData<string> Solvers => [.. SolverCatalog.BuiltIn.All.Select(solver => solver.Name)];

    [Theory]
    [InlineData(Levels, "grid", "velocity (m/s)", "utilization against velocity", "utilization by velocity and ")]
    [InlineData(
        Ranges,
        "monte-carlo, samples: 300",
        "velocity (m/s)",
        "Distribution of utilization",
        "utilization against velocity"
    )]
    [InlineData(
        Ranges,
        "latin-hypercube, samples: 3000",
        "total displacement (mm)",
        "Chance that utilization exceeds",
        "What drives utilization"
    )]
    [InlineData(
        Ranges,
        "sobol-sequence, samples: 256",
        "probability",
        "Distribution of utilization",
        "Chance that utilization exceeds"
    )]
    [InlineData(
        Ranges,
        "sobol-indices, samples: 256, second_order: true",
        "share of variance",
        "Sobol indices of utilization",
        "Strongest pairs"
    )]
    [InlineData(
        Ranges,
        "morris, trajectories: 10",
        "σ (mm)",
        "Morris screening of utilization",
        "Mean size of the effects"
    )]
    [InlineData(
        Ranges,
        "one-at-a-time",
        "total displacement (mm)",
        "How far each input alone moves utilization",
        "moves total displacement"
    )]
    [InlineData(
        $"{Choices}, velocity: [6 m/s, 8 m/s]",
        "optimize, minimize: [mass], subject_to: [utilization <= 1], for_each: [velocity], budget: 20",
        "mass (kg)",
        "Convergence of mass",
        "Best mass for each velocity"
    )]
    [InlineData(
        $"{Choices}, velocity: 6 m/s",
        "optimize, minimize: [mass, dent], budget: 20",
        "dent (mm)",
        "Pareto front: dent against mass",
        "Convergence of dent"
    )]
    public async Task Each_design_gets_its_plots_with_units_on_the_axes(
        string parameters,
        string design,
        string axis,
        string plot,
        string other
    )
    {
        var seed =
            design.StartsWith("grid", StringComparison.Ordinal) || design.StartsWith("one", StringComparison.Ordinal)
                ? ""
                : ", seed: 1";
        var run = store.Solve(
            $"solver: pipe-beam\nparameters: {{span: 3 m, grade: STK490, {parameters}}}\ndesign: {{method: "
                + $"{design}{seed}}}\nfailure: utilization > 1"
        );

        await using var visit = await Open(Report(run));

        var captions = await visit.Texts("#plots figcaption");
        Assert.All([plot, other], expected =>
            Assert.Contains(captions, caption => caption.Contains(expected, StringComparison.Ordinal))
        );
        Assert.Contains(axis, await visit.Texts("#plots svg text"));
        await visit.AssertSound();
    }

    [Fact]
    public async Task Labels_that_hold_markup_show_as_text()
    {
        string[] labels =
        [
            "<img src=x onerror=alert(1)>",
            "</svg><script>f()</script>",
            "<b>第一堰堤の右岸側</b> & co",
        ];
        scratch.Write("sites.csv", $"site,velocity [m/s]\n{labels[0]},12\n{labels[1]},5\n{labels[2]},6\n");
        var study = scratch.Write(
            "sites.yaml",
            """
            # </p><b>Which</b> fail?
            solver: pipe-beam
            parameters: {pipe: 406.4x9.5, grade: STK400, span: 3 m, impactor_diameter: 1 m}
            # </pre><script>alert(2)</script>
            design: {method: table, cases: sites.csv}
            failure: utilization > 1
            """
        );

        await using var visit = await Open(Report(store.Solve(StudyReader.Read(study, SolverCatalog.BuiltIn))));

        Assert.Equal(labels, await visit.Texts("#cases .table:first-of-type td:nth-child(2)"));
        Assert.Superset(labels.ToHashSet(), (await visit.Texts("#plots svg text")).ToHashSet());
        Assert.Equal([labels[0]], await visit.Texts("#sheet .leading div:first-child dd"));
        Assert.Equal([labels[0]], await visit.Texts("#cases .table:first-of-type tr.fails td:nth-child(2)"));
        Assert.Equal(
            [await File.ReadAllTextAsync(study, TestContext.Current.CancellationToken)],
            await visit.Texts("#study")
        );
        Assert.Contains("failure: utilization > 1", await visit.Texts(".key li"));
        await visit.AssertSound();
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public async Task Each_solver_has_a_sheet(string name)
    {
        var solver = SolverCatalog.BuiltIn.Require(name);
        StarterStudy.WriteFiles(solver, scratch.Folder);
        var run = store.Solve(
            StudyReader.Read(scratch.Write("study.yaml", StarterStudy.For(solver)), SolverCatalog.BuiltIn),
            stopAfter: 1
        );

        await using var visit = await Open(CaseSheet.Of(store, run, 0, null, TestContext.Current.CancellationToken));

        string[] parts = name switch
        {
            "ishigami" or "sobol-g" => ["Inputs", "Results"],
            "formula" => ["Inputs", "Formulas", "Results"],
            "arch" => ["Inputs", "Working", "Results"],
            _ => ["Inputs", "Working", "Results", "Curves"],
        };
        Assert.Superset(parts.ToHashSet(), (await visit.Texts("h3")).ToHashSet());
        Assert.Equal(name is "arch" or "arch-impact", (await visit.Texts(".key li")).Contains("plastic hinge"));
        Assert.Equal(
            name is not ("arch" or "arch-impact" or "formula" or "ishigami" or "sobol-g"),
            (await visit.Texts("figure.drawing figcaption")).Any()
        );
        await visit.AssertSound();
    }

    [Fact]
    public async Task In_print_every_case_shows_and_on_a_phone_the_page_fits()
    {
        await using var visit = await Open(
            Report(store.Solve($"solver: pipe-beam\nparameters: {{span: 3 m, grade: STK490, {Levels}}}"))
        );
        Task<bool> IsCut() =>
            visit.Page.Locator(".cases").EvaluateAsync<bool>("table => table.scrollHeight > table.clientHeight + 1");

        Assert.True(await IsCut());
        await visit.Page.SetViewportSizeAsync(390, 800);
        await visit.AssertSound();
        await visit.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        Assert.False(await IsCut());
    }

    [Fact]
    public async Task Even_markup_that_got_into_a_report_could_not_run()
    {
        var report = Report(store.Solve("solver: ishigami\nparameters: {x1: 1, x2: 1, x3: 1}"));

        await using var visit = await Open(
            report.Replace("<main>", "<main><script>document.title = 'ran'</script>", StringComparison.Ordinal)
        );

        Assert.NotEqual("ran", await visit.Page.TitleAsync());
        Assert.Contains("Content Security Policy", Assert.Single(visit.Complaints), StringComparison.Ordinal);
    }

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    private string Report(StoredRun run) => RunReport.Of(store, run, null, TestContext.Current.CancellationToken);

    private Task<Visit> Open(string html) => chromium.Open(scratch.Write("page.html", html));
}
