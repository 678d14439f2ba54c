using ImpactGrid.Storage.Services;
using ImpactGrid.Web;
using ImpactGrid.Web.Access;
using Microsoft.Playwright;

namespace ImpactGrid.Browser.Tests.Web;

/// <summary>The pages of <c>serve</c>, used as a person would.</summary>
public sealed class WebViewTests(Chromium chromium) : IAsyncDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)></td><script>alert(2)</script>";

    private readonly SampleStore sample = new();
    private WebView? view;

    public async ValueTask DisposeAsync()
    {
        await (view?.DisposeAsync() ?? ValueTask.CompletedTask);
        sample.Dispose();
    }

    [Fact]
    public async Task The_front_page_follows_a_run_without_a_reload()
    {
        var run = sample.AddUnfinished();
        sample.Store.Lifecycle.Note(run, Markup);
        sample.Store.Schedules.Save(new ScheduleState("night", "night.yaml", null, null, Markup));
        await using var visit = await Open("/");
        var page = visit.Page;

        await page.Locator("#runs tr", new() { HasText = "4 of 10" }).GetByText(Markup).WaitForAsync();
        await page.Locator("#schedules").GetByText(Markup).WaitForAsync();
        sample.Store.Database.Execute("UPDATE impactgrid_runs SET stored = 7 WHERE number = 2");
        await page.GetByText("70%").WaitForAsync();
        sample.Store.Workers.Update([new LiveWorker(Markup, 8, 2, ["arch 1"])], []);
        await page.Locator("#workers").GetByText(Markup).WaitForAsync();

        Assert.Equal(7, await page.Locator("progress").EvaluateAsync<int>("bar => bar.value"));
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task Cases_can_be_filtered_sorted_paged_and_downloaded()
    {
        sample.Store.Solve(SampleStore.Sweep("long", "{from: 0, to: 249, step: 1}"));
        await using var visit = await Open("/runs/long/cases");
        var page = visit.Page;

        await page.GetByLabel("Where").FillAsync("x1 >= 100");
        await page.Keyboard.PressAsync("Enter");
        await page.GetByText("1–100 of 150 matching cases").WaitForAsync();
        foreach (var direction in new[] { "ascending", "descending" })
        {
            await page.GetByRole(AriaRole.Button, new() { Name = "x1" }).ClickAsync();
            await page.Locator($"th[aria-sort={direction}]", new() { HasText = "x1" }).WaitForAsync();
        }

        await page.GetByRole(AriaRole.Button, new() { Name = "Next" }).ClickAsync();
        await page.GetByText("101–150 of 150 matching cases").WaitForAsync();
        Assert.Equal(
            Enumerable.Range(100, 50).Reverse().Select(index => $"{index}"),
            await page.Locator("#cases td:first-child").AllTextContentsAsync()
        );

        var download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Link, new() { Name = "CSV" }).ClickAsync()
        );
        var lines = File.ReadAllLines(await download.PathAsync());
        Assert.Equal(("long-run2.csv", 151, "249"), (download.SuggestedFilename, lines.Length, lines[1].Split(',')[0]));

        await page.GoBackAsync();
        await page.GetByText("1–100 of 150 matching cases").WaitForAsync();

        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.True(await page.Locator("th").GetByText("x1").IsVisibleAsync());
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task The_count_of_failed_cases_leads_to_their_reasons()
    {
        var run = sample.Store.Solve(
            "solver: pipe-beam\nparameters: {diameter: 300 mm, thickness: [8 mm, 200 mm], span: 3 m, grade: "
                + "STK400, impactor_diameter: 1 m, velocity: 5 m/s}"
        );
        await using var visit = await Open("/");

        await visit.Page.GetByRole(AriaRole.Link, new() { Name = "1", Exact = true }).ClickAsync();

        Assert.Equal(
            sample.Store.Rows.Unsolved(run, 1)[0].Reason,
            await visit.Page.Locator("#cases td").Nth(2).TextContentAsync()
        );
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task A_label_that_holds_markup_is_text_in_the_table_the_sheet_and_the_report()
    {
        sample.AddLabeled("<b>site</b>", Markup, "砂防ダム");
        await using var visit = await Open("/runs/2/cases");
        var page = visit.Page;

        await page.GetByRole(AriaRole.Button, new() { Name = "<b>site</b>" }).WaitForAsync();
        await page.GetByText(Markup).WaitForAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "0", Exact = true }).ClickAsync();
        await WaitForHeading(page, "h1", "case 0");
        Assert.EndsWith("/runs/2/cases/0", page.Url);
        await page.GetByText(Markup).First.WaitForAsync();
        await page.Locator("nav.site").GetByText("Report").ClickAsync();
        await WaitForHeading(page, "h2", "Finding");
        Assert.EndsWith("/runs/2", page.Url);
        await page.GetByText(Markup).First.WaitForAsync();

        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task The_sql_box_shows_rows_and_replaces_them_with_advice_on_a_mistake()
    {
        await using var visit = await Open("/sql");
        var page = visit.Page;
        async Task Ask(string sql, string awaited)
        {
            await page.Locator("textarea").FillAsync(sql);
            await page.Keyboard.PressAsync("Control+Enter");
            await page.GetByText(awaited).WaitForAsync();
        }

        // The page puts an example into the empty box, which must not land in the middle of our typing.
        await page.Locator("#views").WaitForAsync();
        Assert.StartsWith("SELECT * FROM", await page.Locator("textarea").InputValueAsync());

        await Ask($"SELECT '{Markup}' a, 9007199254740993 a, NULL \"1\", y FROM run_1 WHERE x1 = 1", "1 row");
        Assert.Equal(
            [Markup, "9007199254740993", "", "0.841471"],
            await page.Locator("#rows td").AllTextContentsAsync()
        );
        Assert.Empty(visit.Complaints);

        await Ask("SELECT stauts FROM run_1", "Did you mean status?");
        Assert.False(await page.Locator("#rows").IsVisibleAsync());

        // Chromium itself logs every answer with an error status.
        Assert.All(visit.Complaints, complaint => Assert.Contains("status of 400", complaint));
    }

    [Fact]
    public async Task Signing_in_leads_on_to_the_page_that_was_asked_for()
    {
        const string Secret = "a-token-for-these-tests";
        await using var visit = await Open("/runs/1/cases?where=x1>0", new AccessToken(Secret));
        var page = visit.Page;

        foreach (var (token, awaited) in new[] { ("wrong", "That is not the token."), (Secret, "2 matching cases") })
        {
            await page.GetByLabel("Token").FillAsync(token);
            await page.Keyboard.PressAsync("Enter");
            await page.GetByText(awaited).WaitForAsync();
        }

        Assert.DoesNotContain(Secret, page.Url);
        Assert.All(visit.Complaints, complaint => Assert.Contains("status of 401", complaint));
    }

    [Fact]
    public async Task Dragging_along_an_axis_keeps_the_cases_that_SQL_lists_and_a_dot_opens_its_sheet()
    {
        sample.Store.Solve(SampleStore.Sweep("long", "{from: 0, to: 249, step: 1}"));
        await using var visit = await Open("/runs/long/plots?x=x1&y=case_index");
        var page = visit.Page;
        await page.GetByText("250 of 250 cases").WaitForAsync();

        // From the middle of the axis to above its top.
        var axis = (await page.Locator("[data-column=x1] .overlay").BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(axis.X + 10, axis.Y + axis.Height / 2);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(axis.X + 10, axis.Y - 5);
        await page.Mouse.UpAsync();
        await page.GetByText("125 of 250 cases").WaitForAsync();

        // The last case is at the top right corner of the plot.
        var plot = (await page.Locator("#scatter").BoundingBoxAsync())!;
        var sheet = await page.RunAndWaitForPopupAsync(() =>
            page.Locator("#scatter svg")
                .ClickAsync(
                    new()
                    {
                        Position = new() { X = plot.Width - 42, Y = 19 },
                    }
                )
        );
        await WaitForHeading(sheet, "h1", "case 249");
        Assert.EndsWith("/cases/249", sheet.Url);

        await page.GetByText("List these cases").ClickAsync();
        await page.GetByText("1–100 of 125 matching cases").WaitForAsync();
        Assert.Equal("125", await page.Locator("#cases td:first-child").First.TextContentAsync());
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task A_long_tail_gets_a_logarithmic_axis_that_filters_as_it_reads()
    {
        sample.Store.Solve(
            "name: tail\nsolver: formula\nvariables: {power: {from: 0.05, to: 5.95, step: 0.1}}\n"
                + "outputs: {huge: {formula: 10^power}}"
        );
        await using var visit = await Open("/runs/tail/plots");
        var page = visit.Page;
        await page.GetByText("60 of 60 cases").WaitForAsync();

        var tick = page.Locator("[data-column=huge] .tick", new() { HasTextRegex = new("^1000$") }).Locator("line");
        var level = await tick.EvaluateAsync<float>("line => line.getBoundingClientRect().y");
        var axis = (await page.Locator("[data-column=huge] .overlay").BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(axis.X + 10, level);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(axis.X + 10, axis.Y - 5);
        await page.Mouse.UpAsync();

        await page.GetByText("30 of 60 cases").WaitForAsync();
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task A_table_too_wide_for_paper_prints_every_column_in_parts()
    {
        var names = Enumerable.Range(1, 40).Select(column => $"a_long_heading_{column}").ToList();
        var sql = $"SELECT 0 AS first, {string.Join(", ", names.Select(name => $"1 AS {name}"))}";
        await using var visit = await Open($"/sql?sql={Uri.EscapeDataString(sql)}");
        var page = visit.Page;
        await page.GetByText("1 row").WaitForAsync();

        await page.PdfAsync(new() { Format = "A4" });
        await page.EmulateMediaAsync(new() { Media = Media.Print });

        const double A4OnItsSide = (297 - 2 * 12) / 25.4 * 96;
        var printed = page.Locator("#rows th:visible");
        Assert.Equal(names, (await printed.AllTextContentsAsync()).Where(name => name != "first"));
        var widths = await page.Locator("#rows table:visible")
            .EvaluateAllAsync<double[]>("tables => tables.map(table => table.getBoundingClientRect().width)");
        Assert.All(widths, width => Assert.InRange(width, 1, A4OnItsSide));
        Assert.Empty(visit.Complaints);
    }

    /// <summary>A wait for the address can miss the page's load event, and then lasts until its time is up.</summary>
    private static Task WaitForHeading(IPage page, string tag, string text) =>
        page.Locator(tag, new() { HasText = text }).WaitForAsync();

    private async Task<Visit> Open(string path, AccessToken? token = null)
    {
        view = await WebView.StartAsync(
            new WebSettings(sample.Path, "http://127.0.0.1:0") { Token = token },
            CancellationToken.None
        );
        return await chromium.Open(view.Addresses[0] + path);
    }
}
