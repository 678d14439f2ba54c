namespace ImpactGrid.Browser.Tests.Pages;

/// <summary>The commands that write pages, through the real tool.</summary>
public sealed class PageCommandTests(Chromium chromium) : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task Report_prints_the_path_of_a_page_that_links_its_worst_case()
    {
        Run("run", Repository.PathOf("studies", "site-survey.yaml"));

        var path = Run("report", "site-survey").Output.Trim();
        var sheet = Run("report", "1", "--case", "2", "--out", "sheets/road.html", "--json").Json;
        var refused = Tool.Run(scratch.Folder, "report", "1", "--out", scratch.Write("study.yaml", "mine"));

        Assert.Equal("site-survey-run-1.html", Path.GetFileName(path));
        Assert.Equal(
            (2, "mine"),
            (
                refused.ExitCode,
                await File.ReadAllTextAsync(scratch.PathOf("study.yaml"), TestContext.Current.CancellationToken)
            )
        );
        await using var visit = await chromium.Open(path);
        await visit.Page.GetByText("its calculation sheet").ClickAsync();
        Assert.Equal("Footbridge", (await visit.Texts(":target dd"))[0]);
        await visit.Page.GotoAsync(new Uri(sheet.GetProperty("file").GetString()!).AbsoluteUri);
        Assert.Contains("Road cutting", await visit.Texts("dd"));
        await visit.AssertSound();
    }

    [Fact]
    public async Task Solve_draws_an_arch_with_its_hinges_and_its_load()
    {
        var solved = Run(
            "solve",
            "arch",
            "pipe=267.4x6.0",
            "grade=STK400",
            "span=4.4m",
            "half_angle=48deg",
            "--out",
            "arch.html",
            "--json"
        ).Json;

        await using var visit = await chromium.Open(scratch.PathOf("arch.html"));

        var hinges = Assert.Single(await visit.Texts(".notes li:has-text('hinges are at nodes')")).Split(',');
        Assert.Equal(hinges.Length, await visit.Page.Locator("svg ellipse").CountAsync());
        Assert.Contains(
            $"{solved.GetProperty("outputs").GetProperty("collapse_load_kn").GetDouble():G4} kN",
            await visit.Texts("svg text")
        );
        await visit.AssertSound();
    }

    [Fact]
    public async Task Nights_leave_an_index_of_their_reports_and_of_what_changed_even_once_pruned()
    {
        foreach (var velocity in new[] { 5, 9 })
        {
            Run(
                "run",
                "--nightly",
                scratch.Write(
                    "study.yaml",
                    $$"""
                    name: 堰堤-beam
                    solver: pipe-beam
                    parameters: {pipe: {catalog: jis-g3444}, grade: STK490, span: 3 m,
                      impactor_diameter: 1 m, velocity: {{velocity}} m/s}
                    design: {method: optimize, minimize: [mass], subject_to: [utilization <= 1]}
                    schedule: {cron: "0 2 * * *", time_zone: UTC, keep: 1}
                    """
                )
            );
        }

        await using var visit = await chromium.Open(scratch.PathOf("reports/index.html"));

        Assert.Equal(["run 2", "what changed", "run 1"], await visit.Texts("td a"));
        await visit.AssertSound();
        await visit.Page.GetByText("what changed").ClickAsync();
        await visit.Page.GetByText("Optima: 1 worse.").WaitForAsync();
        await visit.AssertSound();
        await visit.Page.GoBackAsync();
        await visit.Page.GetByRole(Microsoft.Playwright.AriaRole.Link, new() { Name = "run 1" }).ClickAsync();
        await visit.Page.GetByText("The best design is").WaitForAsync();
        await visit.AssertSound();
    }

    [Fact]
    public async Task Compare_writes_what_changed_with_a_study_s_markup_as_text()
    {
        scratch.Write("a&lt;b.csv", "x1\n1\n2\n");
        Run("run", scratch.Write("a.yaml", "solver: ishigami\nparameters: {x1: [1, 2], x2: 1, x3: 1}"));
        Run(
            "run",
            scratch.Write(
                "a.yaml",
                "solver: ishigami\nparameters: {x2: 2, x3: 1}\ndesign: {method: table, cases: a&lt;b.csv}"
            )
        );
        Run("compare", "1", "2", "--out", "changes.html");

        await using var visit = await chromium.Open(scratch.PathOf("changes.html"));

        Assert.Contains(await visit.Texts("#changes td"), cell =>
            cell.Contains("a&lt;b.csv", StringComparison.Ordinal)
        );
        Assert.Equal(["Change in the mean of each output"], await visit.Texts("figcaption"));
        await visit.AssertSound();
    }

    public void Dispose() => scratch.Dispose();

    private Tool.Outcome Run(params string[] arguments) => Tool.Run(scratch.Folder, arguments).Succeeded();
}
