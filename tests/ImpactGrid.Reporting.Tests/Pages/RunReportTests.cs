using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using static ImpactGrid.Testing.AnalysisBench;

namespace ImpactGrid.Reporting.Tests.Pages;

public sealed partial class RunReportTests : IDisposable
{
    private const string Steps = "{from: 0, to: 1, count: 30}";

    private static readonly FunctionSolver Sum = new(x => x.A + 2 * x.B);

    private readonly AnalysisBench bench = new();

    public static TheoryData<string, string> Designs =>
        new()
        {
            { $"a: {Steps}, b: {Steps}, kind: [red, blue]", "method: grid" },
            { "kind: [red, green, blue]", "method: grid" },
            { $"{TwoUnits}, kind: [red, blue]", "method: monte-carlo, samples: 300" },
            { TwoUnits, "method: sobol-indices, samples: 64, second_order: true" },
            { TwoUnits, "method: morris, trajectories: 6" },
            { $"{TwoUnits}, kind: [red, blue]", "method: one-at-a-time" },
        };

    [Fact]
    public void The_finding_comes_first_and_the_cases_last()
    {
        var page = Report(bench.Run(Sum, TwoUnits, "method: latin-hypercube, samples: 500", "y > 2.5"));

        Assert.Equal(
            ["finding", "plots", "outputs", "trouble", "sheet", "repeat", "cases"],
            SectionId().Matches(page.Html).Select(found => found.Groups[1].Value)
        );
        Assert.StartsWith(
            "Finding The probability of failure (y > 2.5)",
            page.Section("finding").Text,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("y > 2.5", "DESC")]
    [InlineData("y < 0.1", "ASC")]
    public void A_large_run_lists_200_cases_with_the_worst_first_and_both_extremes(string failure, string order)
    {
        var run = bench.Run(Sum, TwoUnits, "method: monte-carlo, samples: 20000", failure);
        var ranked = bench.Store.Database.Query($"SELECT case_index FROM {run.View} ORDER BY y {order}", row =>
            $"{row.GetInt64(0)}"
        );

        var page = Report(run);

        var listed = page.Section("cases").Rows.ConvertAll(row => row[0]);
        Assert.Equal(200, listed.Distinct().Count());
        Assert.Equal(ranked.Take(50), listed.Take(50));
        Assert.Contains(ranked[^1], listed);
        Assert.Contains("200 of 20,000 cases", page.Section("cases").Text, StringComparison.Ordinal);
        Assert.Contains("Thinned to", page.Section("plots").Text, StringComparison.Ordinal);
        Assert.StartsWith(
            $"Calculation sheet of case {ranked[0]} ",
            page.Section("sheet").Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_finding_names_columns_in_words_and_never_says_that_failure_holds()
    {
        var run = bench.Store.Solve(
            """
            solver: pipe-beam
            parameters: {pipe: 406.4x9.5, grade: STK400, span: 3 m, velocity: 8 m/s, impactor_diameter: [0.5 m, 2 m]}
            failure: utilization > 1
            """
        );

        var finding = Report(run).Section("finding").Text;

        Assert.Contains("Failure (utilization > 1) occurs in 1 of 2 cases", finding, StringComparison.Ordinal);
        Assert.Contains("utilization is driven by impactor diameter", finding, StringComparison.Ordinal);
    }

    [Fact]
    public void Against_another_column_the_worst_case_is_the_one_furthest_past_it()
    {
        var run = bench.Run(new FunctionSolver(x => x.A, x => 2 * x.A - 1), $"a: {Steps}", "method: grid", "y > z");

        Assert.Contains("Case 0 is the worst, with y 0 against z -1", Report(run).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_small_run_lists_every_case_in_order_and_groups_those_not_solved()
    {
        var page = Report(
            bench.Run(new FunctionSolver(x => Math.Sqrt(x.A)), "a: {from: -2, to: 197, step: 1}", "method: grid")
        );

        Assert.Equal(
            Enumerable.Range(0, 200),
            page.Section("cases").Rows.Select(row => int.Parse(row[0], CultureInfo.InvariantCulture))
        );
        Assert.Equal(["2", "0", "y is not a finite number for these inputs"], page.Section("trouble").Rows.Single());
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Every_design_has_a_page_however_odd_its_results(string parameters, string design)
    {
        Page Of(Func<FunctionSolver.Inputs, double> formula, string failure = "y > 1", CaseRange[]? only = null) =>
            Report(
                bench.Run(
                    new FunctionSolver(formula, x => x.A > 0.9 ? x.B : double.NaN),
                    parameters,
                    design,
                    failure,
                    only
                )
            );

        Assert.Contains("No case could be solved", Of(_ => double.NaN).Text, StringComparison.Ordinal);
        Assert.Contains("No case is stored yet", Of(x => x.A, only: []).Text, StringComparison.Ordinal);
        Assert.Contains(
            "Partial: this run is unfinished",
            Of(x => x.A + x.Kind, only: [new CaseRange(1, 2)]).Text,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(Of(_ => 7).Captions, caption => caption.Split(' ').Contains("y"));
        Assert.All(
            [
                Of(x => x.B > 0.7 ? double.NaN : x.A + x.Kind),
                Of(x => Math.Exp(300 * (x.A + x.B) + x.Kind), "y < 2"),
                Of(x => 1.7e308 * (x.A - x.B) + x.Kind, "z >= y"),
                Of(x => 1e-300 * (x.A + x.Kind), "y == 0"),
            ],
            page => Assert.DoesNotMatch(NotANumber(), page.Html)
        );
    }

    [Theory]
    [InlineData("y >= 1", long.MaxValue, "is the best design")]
    [InlineData("y >= 9", long.MaxValue, "is the nearest miss")]
    [InlineData("y >= 1", 1, "Best so far")]
    public void A_search_shows_its_best_design_or_owns_that_it_has_none(
        string constraint,
        long stopAfter,
        string expected
    )
    {
        var study = StoredStudy.Read(
            $"solver: formula\nparameters: {{{TwoUnits}}}\ndesign: {{method: optimize, minimize: [y], "
                + $"subject_to: [{constraint}], budget: 300, seed: 1}}",
            new SolverCatalog([Sum])
        );

        Assert.Contains(expected, Report(bench.Store.Solve(study, stopAfter)).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_text_output_is_counted_by_its_values()
    {
        var run = bench.Store.Solve(
            StudyReader.Read(Repository.PathOf("studies", "buried-pipe-record.yaml"), SolverCatalog.BuiltIn)
        );
        var counts = bench.Store.Database.Query(
            $"SELECT count(*) FROM {run.View} GROUP BY limit_reached ORDER BY 1 DESC",
            row => $"{row.GetInt64(0)}"
        );

        var chart = Report(run).Charts.Single(svg => svg.Attribute("aria-label")!.Value == "Cases by limit reached");

        Assert.Equal(
            counts,
            chart
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value)
                .TakeLast(2)
        );
    }

    [Fact]
    public void One_case_gets_its_sheet_and_no_plots()
    {
        var page = Report(bench.Run(Sum, "a: 1, b: 2", "method: grid"));

        Assert.Contains("Case 0 is the only case", page.Text, StringComparison.Ordinal);
        Assert.Contains(["y", "5", "The first formula"], page.Section("sheet").Rows);
        Assert.Empty(page.Charts);
    }

    [Fact]
    public void The_study_and_the_seed_that_it_prints_give_the_same_rows_again()
    {
        var run = bench.Store.Solve(
            $"solver: ishigami\nparameters: {{{Ishigami}}} # <b> & \"more\"\ndesign:\n  method: monte-carlo\n"
                + $"  samples: 20\n"
        );
        var repeat = Report(run).Section("repeat");

        var study = WebUtility.HtmlDecode(repeat.Html.Split("<pre id=\"study\">\n")[1].Split("</pre>")[0]);
        var again = bench.Store.Solve($"{study}  {Seed().Match(repeat.Text).Value}\n");

        Assert.Equal(
            20,
            bench.Store.Database.Scalar<long>(
                $"SELECT count(*) FROM (SELECT * FROM {run.View} INTERSECT SELECT * FROM {again.View})"
            )
        );
    }

    [Fact]
    public void It_names_each_input_file_with_its_hash()
    {
        var table = File.ReadAllBytes(Repository.PathOf("studies", "site-survey.csv"));
        var run = bench.Store.Solve(
            StudyReader.Read(Repository.PathOf("studies", "site-survey.yaml"), SolverCatalog.BuiltIn)
        );

        var repeat = Report(run).Section("repeat");

        Assert.Equal(
            ["site-survey.csv", $"{table.Length:N0}", Convert.ToHexStringLower(SHA256.HashData(table))],
            repeat.Rows.Single()
        );
        Assert.Contains("impactgrid run site-survey.yaml --fresh", repeat.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_served_report_links_the_sheet_of_every_case()
    {
        var run = bench.Run(Sum, "a: [1, 2, 3]", "method: grid");

        var html = RunReport.Of(
            bench.Store,
            run,
            new Hosting("<nav>bar</nav>", index => $"/cases/{index}"),
            TestContext.Current.CancellationToken
        );

        Assert.All(["<nav>bar</nav>", "href=\"/cases/0\"", "href=\"/cases/2\""], part =>
            Assert.Contains(part, html, StringComparison.Ordinal)
        );
    }

    public void Dispose() => bench.Dispose();

    private Page Report(StoredRun run) =>
        new(RunReport.Of(bench.Store, run, null, TestContext.Current.CancellationToken));

    [GeneratedRegex("<section id=\"(\\w+)\"")]
    private static partial Regex SectionId();

    [GeneratedRegex(@"seed: \d+")]
    private static partial Regex Seed();

    [GeneratedRegex(@"\bNaN\b|Infinity|∞")]
    private static partial Regex NotANumber();
}
