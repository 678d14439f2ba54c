using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Analysis.Tests.Optima;

/// <summary>The expected answers are SQL over the run's view.</summary>
public sealed class OptimaTests : IDisposable
{
    private const string Lightest =
        "minimize: mass, subject_to: [utilization <= 1, collapse_load >= 900 kN], for_each: span, "
        + "worst_case_over: load_position";

    private readonly Scratch scratch = new();
    private readonly ResultStore store;

    public OptimaTests() => store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));

    [Fact]
    public void The_optimum_and_its_runners_up_are_the_lightest_pipes_that_hold_in_every_scenario()
    {
        var optima = Optimize(Lightest);

        Assert.Equal([4000, 6000], optima.Groups.Select(group => group.For[0].Number));
        Assert.All(optima.Groups, group =>
        {
            var expected = store.Database.Query(
                """
                SELECT pipe, min(mass), utilization, load FROM (
                  SELECT pipe, max(mass_kg) AS mass, max(utilization) AS utilization, min(collapse_load_kn) AS load
                  FROM run_1 WHERE span_mm = $1 GROUP BY design)
                WHERE utilization <= 1 AND load >= 900 GROUP BY pipe ORDER BY 2 LIMIT 4
                """,
                row => (row.GetString(0), row.GetDouble(1), 1 - row.GetDouble(2), (row.GetDouble(3) - 900) / 900),
                group.For[0].Number
            );
            Assert.Equal(
                expected,
                group
                    .Best.Concat(group.RunnersUp)
                    .Select(design =>
                        (
                            design.Variables[0].Text!,
                            design.Objectives[0],
                            design.Margins[0].Check.Margin,
                            design.Margins[1].Check.Margin
                        )
                    )
            );
            Assert.True(group.Proven);
        });
        Assert.Contains("This is proven", FindingOf(optima));
    }

    [Fact]
    public void A_constraint_governs_when_it_rules_out_lighter_designs_even_with_room_to_spare()
    {
        var optima = Optimize(
            "minimize: mass, subject_to: [utilization <= 1000, collapse_load >= 700 kN], for_each: "
                + "[span, load_position]",
            "[0.1, 0.5]"
        );
        var best = optima.Groups[0].Best[0];

        Assert.Equal(["collapse_load >= 700 kN", "lowest rise ratio"], new DesignWords(optima).Governing(best));
        Assert.True(best.Margins[1].Check.Margin > 0.01);
    }

    [Fact]
    public void A_search_is_not_called_proven_and_its_convergence_ends_at_the_optimum()
    {
        var optima = Optimize($"{Lightest}, budget: 100, seed: 1", "{from: 0.1, to: 0.5}");
        var group = optima.Groups[0];
        var masses = group.Convergence.Select(step => step.Best[0]).Where(double.IsFinite).ToList();

        Assert.False(group.Proven);
        Assert.Contains("not proven", FindingOf(optima));
        Assert.Equal(masses.OrderDescending(), masses);
        Assert.Equal((group.Designs.Tried, group.Best[0].Objectives[0]), (group.Convergence[^1].Designs, masses[^1]));
    }

    [Fact]
    public void With_nothing_feasible_the_nearest_miss_is_shown_and_is_no_optimum()
    {
        var optima = Optimize("minimize: mass, subject_to: collapse_load >= 90000 kN");
        var (group, json) = (Assert.Single(optima.Groups), new JsonObject());
        OptimaJson.AddTo(json, optima);

        Assert.Equal(
            store.Database.Scalar<double>("SELECT max(collapse_load_kn) FROM run_1"),
            group.NearestMiss!.Margins[0].Check.Value
        );
        Assert.Empty(json["best"]!.AsArray());
        Assert.StartsWith("No feasible design", OptimaText.Summary(optima));
        Assert.DoesNotContain("optim", OptimaText.Full(optima) + FindingOf(optima), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void One_unsolved_scenario_makes_a_design_infeasible()
    {
        var group = Assert.Single(
            Optimize("minimize: mass, worst_case_over: load_position", positions: "[0.5, 0]").Groups
        );

        Assert.Empty(group.Best);
        Assert.Equal(group.Designs.Tried, group.Designs.Unsolved);
        Assert.Contains("is a support", DesignWords.Faults(group.NearestMiss!));
    }

    [Fact]
    public void A_strict_limit_and_a_condition_on_text_are_kept()
    {
        var group = Optimize(
            "minimize: mass, subject_to: [rise_ratio > 0.1, pipe != 216.3x4.5, diameter < span]"
        ).Groups[0];

        Assert.Equal(
            "pipe 216.3x5.8, rise_ratio 0.2, span_mm 4000, load_position 0.3",
            ColumnValue.Describe(group.Best[0].Variables)
        );
    }

    [Fact]
    public void The_front_is_the_designs_that_no_other_beats()
    {
        var optima = Optimize("minimize: mass, maximize: collapse_load, for_each: [span, load_position]");
        var expected = store.Database.Query(
            """
            WITH site AS MATERIALIZED (SELECT * FROM run_1 WHERE span_mm = 4000 AND load_position = 0.3)
            SELECT case_index FROM site a WHERE NOT EXISTS (
              SELECT 1 FROM site b
              WHERE b.case_index <> a.case_index
                AND b.mass_kg <= a.mass_kg AND b.collapse_load_kn >= a.collapse_load_kn)
            ORDER BY mass_kg
            """,
            row => row.GetInt64(0)
        );

        Assert.Equal(expected, optima.Groups[0].Best.Select(design => design.Row.CaseIndex));
        Assert.InRange(expected.Count, 10, 200);
    }

    [Fact]
    public void Best_holds_whole_rows_as_the_view_shows_them()
    {
        var json = new JsonObject();
        OptimaJson.AddTo(json, Optimize(Lightest));
        var best = json["best"]![1]!.AsObject();
        var expected = store.Database.Query(
            "SELECT * FROM run_1 WHERE case_index = $1",
            row =>
                Enumerable.Range(0, row.FieldCount).Select(column => (row.GetName(column), $"{row[column]}")).ToList(),
            (long)(double)best["case_index"]!
        );

        Assert.Equal(2, json["best"]!.AsArray().Count);
        Assert.Equal(expected[0], best.Select(each => (each.Key, $"{each.Value}")));
    }

    [Fact]
    public void An_unfinished_run_counts_no_design_that_lacks_a_scenario()
    {
        var study = StoredStudy.Read(Arch("minimize: mass, worst_case_over: load_position", "[0.1]", "[0.5, 0]"));
        var (run, design) = (store.Lifecycle.Create(study, new RunOrigin()), (AdaptiveDesign)study.Design);
        using (var ledger = store.OpenLedger(run))
        {
            var points = design.Start(run.Layout, null).Ask();
            ledger.Commit([
                new ChunkRows(new CaseRunner(study).Solve(0, 3, points, "test", CancellationToken.None), "test"),
            ]);
        }

        var optima = OptimaReader.Read(store, run)!;

        Assert.Equal((new DesignCounts(1, 0, 1), false), (optima.Groups[0].Designs, optima.Groups[0].Proven));
        Assert.Contains("unfinished", FindingOf(optima));
    }

    [Fact]
    public void An_avoided_warning_makes_a_design_infeasible()
    {
        var optima = Optimize(
            "minimize: mass, avoid: thin_wall, subject_to: collapse_load >= 1500 kN, for_each: [span, load_position]"
        );
        var best = optima.Groups[0].Best[0];
        double Lightest(string condition) =>
            store.Database.Scalar<double>(
                $"""
                SELECT min(mass_kg) FROM run_1
                WHERE span_mm = 4000 AND load_position = 0.3 AND collapse_load_kn >= 1500 AND {condition}
                """
            );

        Assert.Equal(Lightest("diameter_mm / thickness_mm <= 40"), best.Objectives[0]);
        Assert.True(Lightest("true") < best.Objectives[0]);
        Assert.Contains("the avoided warnings", new DesignWords(optima).Governing(best));
    }

    [Theory]
    [InlineData("surrogate", 60)]
    [InlineData("evolution", 600)]
    public void Each_range_of_an_optimum_is_moved_by_one_percent_to_see_whether_it_holds(string algorithm, int budget)
    {
        // The optimum is a = b = 2, on both constraints.
        var study = $$"""
            solver: formula
            variables: {a: {from: 1, to: 9}, b: {from: 1, to: 9} }
            outputs: {cost: {formula: a + 3 * b}, strength: {formula: a * b} }
            design: {method: optimize, minimize: cost, subject_to: [strength >= 4, a <= b], seed: 1,
              algorithm: {{algorithm}}, budget: {{budget}} }
            """;

        var optima = OptimaReader.Read(store, store.Solve(study))!;

        Assert.Equal(
            ["a -1: strength >= 4", "a 1: a <= b", "b -1: a <= b", "b 1: "],
            optima
                .Groups[0]
                .Best[0]
                .Nudges.Select(each => $"{each.Column} {each.Direction}: {string.Concat(each.Breaks)}")
        );
        Assert.Contains("It is fragile: with a -1% it breaks strength >= 4", FindingOf(optima));
        Assert.InRange(store.Database.Scalar<long>("SELECT count(*) FROM run_1"), budget / 2, budget);
    }

    [Fact]
    public void An_objective_that_is_a_variable_is_shown_once()
    {
        var optima = Optimize("minimize: rise_ratio, subject_to: collapse_load >= 900 kN");

        Assert.Single(new OptimaTables(optima).Best().Headings, "rise_ratio");
        Assert.DoesNotContain("with rise ratio", FindingOf(optima));
    }

    [Fact]
    public void A_collapsed_case_is_a_result_whose_empty_displacement_counts_as_infinite()
    {
        const string Study = """
            solver: arch-dynamic
            parameters: {pipe: [60.5x4, 508x16], rise_ratio: 0.2, span: 6 m, grade: STK490,
              impactor_diameter: 1 m, velocity: 8 m/s}
            design: {method: optimize, minimize: total_displacement, subject_to: dent <= 300 mm}
            """;

        var group = OptimaReader.Read(store, store.Solve(Study))!.Groups[0];

        Assert.Equal(new DesignCounts(Tried: 2, Feasible: 1, Unsolved: 0), group.Designs);
        Assert.Equal("508.0x16.0", group.Best[0].Variables[0].Text);
    }

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    private static string FindingOf(RunOptima optima) => string.Join(' ', new OptimaFinding(optima).Sentences());

    private static string Arch(string options, string rise, string positions) =>
        $$"""
            solver: arch-impact
            parameters:
              pipe: {catalog: jis-g3444, min_diameter: 200 mm, max_diameter: 500 mm}
              rise_ratio: {{rise}}
              span: [4 m, 6 m]
              grade: STK490
              impactor_diameter: 1 m
              velocity: 8 m/s
              load_position: {{positions}}
            design: {method: optimize, {{options}}}
            """;

    private RunOptima Optimize(string options, string rise = "[0.1, 0.2, 0.3, 0.4]", string positions = "[0.3, 0.5]") =>
        OptimaReader.Read(store, store.Solve(Arch(options, rise, positions)))!;
}
