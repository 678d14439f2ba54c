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
    [InlineData("a: {from: 1, to: 0, count: 1000000}, b: [1, -1, 5]", 300)]
    [InlineData("a: {from: 1e-9, to: 1e9, scale: log}", 200)]
    public void The_budget_is_used_but_never_passed_and_no_design_is_solved_twice(string parameters, int budget)
    {
        var trial = Search(Bowl, parameters, $"minimize: f, budget: {budget}");

        Assert.InRange(trial.Count, 0.95 * budget, budget);
        Assert.Distinct(trial["a"].Zip(trial["b"]));
    }

    [Fact]
    public void One_seed_gives_one_search_and_another_seed_another()
    {
        double[] Tried(long seed) => Search(Bowl, Plane, "minimize: f, budget: 200", seed)["a"];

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

        Assert.Equal(generations.Max() + 1, trial.RoundTrips);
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
            "minimize: f, worst_case_over: c, budget: 200"
        );
        var best = trial["f"].Chunk(2).Select(scenarios => scenarios.Max()).Index().MinBy(each => each.Item);

        Assert.Equal(0.8, trial["a"][2 * best.Index], 1e-4);
        Assert.Equal(Enumerable.Range(0, trial.Count).Select(row => (double)(row / 2)), trial["design"]);
    }

    [Fact]
    public void Unsolved_cases_do_not_stop_the_search_from_reaching_their_edge()
    {
        var trial = Search(
            new FunctionSolver((a, _, _, _) => (Math.Sqrt(a - 1.5), 0)),
            "a: {from: -2, to: 2}",
            "minimize: f, budget: 200"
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

    [Fact]
    public void The_pressure_vessel_with_its_stepped_plates_comes_near_its_known_least_cost()
    {
        // Sandgren's problem (1990): two plate thicknesses in sixteenths of an inch, a radius and a length. Its least
        // cost is 6059.714.
        var vessel = new FunctionSolver(
            (shell, head, r, l) =>
                (
                    0.6224 * shell * r * l
                        + 1.7781 * head * r * r
                        + 3.1661 * shell * shell * l
                        + 19.84 * shell * shell * r,
                    new[]
                    {
                        0.0193 * r / shell,
                        0.00954 * r / head,
                        1296000 / (Math.PI * r * r * (l + 4 * r / 3)),
                    }.Max()
                )
        );
        const string Plate = "{from: 0.0625, to: 6.1875, step: 0.0625}",
            Size = "{from: 10, to: 200}";
        var costs = Enumerable
            .Range(0, 5)
            .Select(seed =>
            {
                var trial = Search(
                    vessel,
                    $"a: {Plate}, b: {Plate}, c: {Size}, d: {Size}",
                    "minimize: f, subject_to: g <= 1, budget: 10000",
                    seed
                );
                var g = trial["g"];
                return trial.Least("f", row => g[row] <= 1);
            });

        Assert.All(costs, cost => Assert.InRange(cost, 6059.71, 6059.714 * 1.005));
    }

    [Fact]
    public void Starting_designs_come_first_and_are_fitted_to_an_edited_study()
    {
        const string Starts =
            """[{"c": "1", "a": "0.123456789", "b": "7.4"}, {"c": "0", "a": "9", "gone": "1"}, {"c": "5", "a": "1", "b": "1"}]""";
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

        Assert.Equal((120_000, 2, 0.0), (trial.Count, trial.RoundTrips, trial["generation"].Max()));
    }

    private static SearchTrial Search(
        FunctionSolver solver,
        string parameters,
        string options,
        long seed = 0,
        string? starts = null
    ) =>
        new(
            $"solver: formula\nparameters: {{{parameters}}}\ndesign: {{method: optimize, {options}}}",
            seed,
            starts,
            solver
        );
}
