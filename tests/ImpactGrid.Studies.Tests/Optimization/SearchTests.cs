using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Tests.Optimization;

public sealed class SearchTests
{
    private const string Plane = "a: {from: -2, to: 2}, b: {from: -2, to: 2}";

    private static readonly FunctionSolver Bowl = new(
        (a, b, c, d) => (Math.Pow(a - 0.3 - c, 2) + Math.Pow(b + 1, 2), a + b + d)
    );

    [Fact]
    public void A_space_within_the_budget_is_tried_whole_in_one_generation()
    {
        var trial = Search(Bowl, "a: [3, 1, 2, 1], b: {from: 0, to: 1, step: 0.25}", "minimize: f, budget: 15");

        Assert.Equal(
            from a in Enumerable.Range(1, 3)
            from b in Enumerable.Range(0, 5)
            select ((double)a, b / 4.0),
            trial["a"].Zip(trial["b"])
        );
        Assert.All(trial["generation"], generation => Assert.Equal(0, generation));
    }

    [Theory]
    [InlineData(Plane, 1)]
    [InlineData(Plane, 7)]
    [InlineData(Plane, 600)]
    [InlineData("a: {from: 0, to: 1, count: 10}, b: {from: 0, to: 1, count: 10}", 99)]
    [InlineData("a: {from: 1, to: 0, count: 1000000}, b: [1, -1, 5]", 60)]
    [InlineData("a: {from: 1e-9, to: 1e9, scale: log}", 40)]
    public void The_budget_is_used_but_never_passed_and_no_design_is_solved_twice(string parameters, int budget)
    {
        var trial = Search(Bowl, parameters, $"minimize: f, budget: {budget}");

        Assert.InRange(trial.Count, 0.95 * budget, budget);
        Assert.Distinct(trial["a"].Zip(trial["b"]));
    }

    [Fact]
    public void Evolution_leaves_a_small_space_once_refining_has_long_gained_nothing()
    {
        var trial = Search(Bowl, "a: {from: 1, to: 2}, b: [1, -1, 5]", "minimize: f, budget: 1000");

        Assert.InRange(trial.Count, 550, 700);
        Assert.Equal(0.7 * 0.7, trial.Least("f", _ => true), 1e-12);
    }

    [Fact]
    public void One_seed_gives_one_search_and_another_seed_another()
    {
        double[] Tried(long seed) => Search(Bowl, Plane, "minimize: f, budget: 30", seed)["a"];

        Assert.Equal(Tried(0), Tried(0));
        Assert.NotEqual(Tried(0), Tried(1));
    }

    [Fact]
    public void Groups_share_each_generation_and_each_finds_its_own_optimum()
    {
        var trial = Search(Bowl, $"{Plane}, c: [0, 1, -1]", "minimize: f, for_each: c, budget: 500");
        var rows = trial["a"]
            .Zip(trial["c"], trial["f"])
            .Select((row, index) => (A: row.First, C: row.Second, F: row.Third, Index: index))
            .ToList();
        var generations = trial["generation"];

        Assert.Equal(generations.Max() + 1, trial.Batches.Count);
        Assert.Equal(3, rows.Where(row => generations[row.Index] == 2).DistinctBy(row => row.C).Count());
        Assert.All(rows.GroupBy(row => row.C), group =>
            Assert.Equal(0.3 + group.Key, group.MinBy(row => row.F).A, 0.01)
        );
    }

    [Fact]
    public void The_search_aims_at_the_worst_scenario()
    {
        // The parabolas about 0.3 and 1.3 cross at 0.8, which is the best of neither.
        var trial = Search(
            Bowl,
            "a: {from: -2, to: 2}, b: -1, c: [0, 1]",
            "minimize: f, worst_case_over: c, budget: 200, algorithm: evolution"
        );
        var best = trial["f"].Chunk(2).Select(scenarios => scenarios.Max()).Index().MinBy(each => each.Item);

        Assert.Equal(0.8, trial["a"][2 * best.Index], 1e-4);
        Assert.Equal(Enumerable.Range(0, trial.Count).Select(row => (double)(row / 2)), trial["design"]);
    }

    [Theory]
    [InlineData("minimize: f, budget: 60")]
    [InlineData("minimize: f, budget: 200, algorithm: evolution")]
    public void Unsolved_cases_do_not_stop_the_search_from_reaching_their_edge(string options)
    {
        var trial = Search(
            new FunctionSolver((a, _, _, _) => (Math.Sqrt(a - 1.5), 0)),
            "a: {from: -2, to: 2}",
            options
        );

        Assert.InRange(trial.Least("f", _ => true), 0, 0.01);
    }

    [Fact]
    public void An_optimum_in_a_corner_is_met_exactly()
    {
        var trial = Search(Bowl, "a: {from: 0.123456789, to: 0.7}, b: {from: 2, to: 3}", "minimize: g, budget: 400");

        Assert.Equal(0.123456789 + 2, trial.Least("g", _ => true));
    }

    [Fact]
    public void Rosenbrocks_valley_is_followed_to_its_end()
    {
        var valley = new FunctionSolver((a, b, _, _) => (100 * Math.Pow(b - a * a, 2) + Math.Pow(1 - a, 2), 0));

        Assert.All(Enumerable.Range(0, 5), seed =>
            Assert.InRange(Search(valley, Plane, "minimize: f", seed).Least("f", _ => true), 0, 1e-3)
        );
    }

    [Theory]
    [InlineData("surrogate", 48, 8)]
    [InlineData("evolution", 640, 64)]
    [InlineData("evolution", 100, 5)]
    public void A_batch_sets_the_designs_of_each_wave_for_each_optimum(string algorithm, int budget, int batch)
    {
        var options = $"minimize: f, for_each: c, algorithm: {algorithm}, budget: {budget}, batch: {batch}";

        var trial = Search(Bowl, $"{Plane}, c: [0, 1]", options);

        Assert.Equal(Enumerable.Repeat(2 * batch, budget / batch), trial.Batches.Select(wave => wave.Count));
    }

    [Fact]
    public void Threads_that_a_wave_cannot_fill_are_told_with_the_batch_that_would()
    {
        string? AdviceFor(string options, int threads) =>
            (
                (AdaptiveDesign)SearchTrial.Read(Study($"{Plane}, c: [0, 1]", options), solver: Bowl).Design
            ).IdleThreadsAdvice(threads);

        Assert.Contains("batch: 32", AdviceFor("minimize: f, worst_case_over: c, budget: 100", 64));
        Assert.Null(AdviceFor("minimize: f, worst_case_over: c, budget: 100, batch: 32", 64));
    }

    [Fact]
    public void Designs_that_a_condition_on_inputs_rules_out_cost_no_budget()
    {
        const string Square = "a: {from: 1, to: 10, step: 1}, b: {from: 1, to: 10, step: 1}";

        var trial = Search(Bowl, Square, "minimize: f, subject_to: a + b <= 5, budget: 10");

        Assert.Equal(10, trial["a"].Zip(trial["b"]).Distinct().Count(design => design.First + design.Second <= 5));
    }

    [Theory]
    [InlineData("surrogate", 30)]
    [InlineData("evolution", 300)]
    public void A_tiny_admitted_region_is_found_and_searched(string algorithm, int budget)
    {
        // A disk of radius 0.01 is a 50,000th of the square. The least a + b on it is 2 - 0.01 √2.
        var options =
            $"minimize: g, subject_to: (a - 1)^2 + (b - 1)^2 <= 0.0001, algorithm: {algorithm}, budget: {budget}";

        var trial = Search(Bowl, Plane, options);

        Assert.All(trial["a"].Zip(trial["b"]), design =>
            Assert.InRange(double.Hypot(design.First - 1, design.Second - 1), 0, 0.01)
        );
        Assert.Equal(2 - 0.01 * Math.Sqrt(2), trial.Least("g", _ => true), 1e-3);
    }

    [Fact]
    public void A_group_that_admits_nothing_solves_only_its_nearest_miss() =>
        Assert.Equal([2.0], Search(Bowl, "a: {from: -2, to: 2}", "minimize: f, subject_to: a >= 3, budget: 50")["a"]);

    [Fact]
    public void The_models_find_a_front_from_few_designs()
    {
        // The front of a² against (a - 1)² is b = 0 with a from 0 to 1. Up to (1, 1) it covers an area of 5/6.
        var pair = new FunctionSolver((a, b, _, _) => (a * a + b * b, (a - 1) * (a - 1) + b * b));
        var trial = Search(pair, Plane, "minimize: [f, g], budget: 50");
        var (area, lowest) = (0.0, 1.0);
        foreach (var (f, g) in trial["f"].Zip(trial["g"]).Where(design => design.First < 1).Order())
        {
            area += (1 - f) * Math.Max(0, lowest - g);
            lowest = Math.Min(lowest, g);
        }

        Assert.InRange(area, 0.96 * 5 / 6, 5.0 / 6);
    }

    [Fact]
    public void Starting_designs_come_first_and_are_fitted_to_an_edited_study()
    {
        const string Starts = """
            [{"c": "1", "a": "0.123456789", "b": "7.4"},
             {"c": "0", "a": "9", "gone": "1"},
             {"c": "5", "a": "1", "b": "1"}]
            """;
        var trial = Search(
            Bowl,
            "a: {from: -2, to: 2}, b: {from: 10, to: 0, step: -1}, c: [0, 1]",
            "minimize: f, for_each: c, budget: 1",
            starts: Starts
        );

        Assert.Equal([(2, 5, 0), (0.123456789, 7, 1)], trial["a"].Zip(trial["b"], trial["c"]));
    }

    [Fact]
    public void A_huge_generation_is_asked_for_in_parts_that_keep_a_design_whole()
    {
        var trial = Search(Bowl, "a: [0, 1, 2], c: {from: 0, to: 1, count: 40000}", "minimize: f, worst_case_over: c");

        Assert.Equal((120_000, 2, 0.0), (trial.Count, trial.Batches.Count, trial["generation"].Max()));
    }

    private static SearchTrial Search(
        FunctionSolver solver,
        string parameters,
        string options,
        long seed = 0,
        string? starts = null
    ) => new(Study(parameters, options), seed, starts, solver);

    private static string Study(string parameters, string options) =>
        $"solver: function\nparameters: {{{parameters}}}\ndesign: {{method: optimize, {options}}}";
}
