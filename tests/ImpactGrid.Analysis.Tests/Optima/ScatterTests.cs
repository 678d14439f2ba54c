using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Storage;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Tests.Optima;

/// <summary>Searches with distributed parameters, against closed forms.</summary>
public sealed class ScatterTests : IDisposable
{
    /// <summary>A bar whose strength and load are both normal, so that their difference is too.</summary>
    private const string Bar = """
        solver: formula
        variables:
          area: {from: 100, to: 2000}
          load: {distribution: normal, mean: 100000, std: 15000}
          strength: {distribution: normal, mean: 300, std: 20}
        outputs: {utilization: {formula: load / (area * strength)}}
        """;

    private const string Target = """
        solver: formula
        variables: {aim: {from: 0, to: 10}, wind: {distribution: normal, mean: 3, std: 0.5}}
        outputs: {miss: {formula: (aim - wind)^2}}
        """;

    private readonly Scratch scratch = new();
    private readonly ResultStore store;

    public ScatterTests() => store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));

    [Theory]
    [InlineData("probability(utilization > 1) <= 1%", 1)]
    [InlineData("probability(utilization <= 1) >= 0.99", 2)]
    [InlineData("'quantile(utilization, 99%) <= 1'", 3)]
    public void A_chance_constraint_meets_its_closed_form(string constraint, int seed)
    {
        var best = Assert.Single(Optimize(Bar, $"minimize: area, subject_to: {constraint}", seed).Groups[0].Best);

        // The exact optimum is 470.66. Of 1,024 draws ten fail there, give or take three, which is 1.3% of the area.
        Assert.Equal(0.01, FailureProbability(470.66), 1e-5);
        Assert.InRange(best.Variables[0].Number, 0.99 * 470.66, 1.04 * 470.66);
        Assert.Equal(4096, best.FreshDraws);
    }

    [Fact]
    public void The_reported_probability_is_that_of_draws_which_the_search_never_saw()
    {
        var optima = Optimize(Bar, "minimize: area, subject_to: probability(utilization > 1) <= 5%, samples: 200", 4);
        var (best, margin) = (optima.Groups[0].Best[0], optima.Groups[0].Best[0].Margins[0]);
        var fresh = store.Database.Query(
            "SELECT avg(utilization > 1), count(DISTINCT load) FROM run_1 WHERE design = $1 AND draw >= 200",
            row => (row.GetDouble(0), row.GetInt64(1)),
            best.Number
        );
        var interval = margin.Interval!.Value;

        Assert.Equal((margin.Check.Value, 800), fresh[0]);
        Assert.Equal(200, store.Database.Scalar<long>("SELECT count(DISTINCT load) FROM run_1 WHERE draw < 200"));
        Assert.InRange(margin.Check.Value, 0, 0.05);
        Assert.InRange(FailureProbability(best.Variables[0].Number), interval.Low, interval.High);
        Assert.Contains("Judged again on 800 fresh draws", FindingOf(optima));
    }

    [Fact]
    public void A_winner_that_fails_on_fresh_draws_is_not_called_feasible()
    {
        // The larger area holds for a luck up to 0.8. Four draws may all stay under that, but not all of sixteen more.
        const string Listed = """
            solver: formula
            variables: {area: [1, 2], luck: {distribution: uniform, min: 0, max: 1}}
            outputs: {utilization: {formula: luck / (0.4 * area)}}
            """;
        var groups = Enumerable
            .Range(1, 12)
            .Select(seed => Optimize(Listed, "minimize: area, subject_to: utilization <= 1, samples: 4", seed))
            .ToList();
        var rejected = groups.FindAll(optima => optima.Groups[0].Designs.Feasible > 0);

        Assert.NotEmpty(rejected);
        Assert.All(rejected, optima => Assert.Empty(optima.Groups[0].Best));
        Assert.All(rejected, optima => Assert.Contains("breaks utilization <= 1 on fresh draws", FindingOf(optima)));
    }

    /// <summary>
    /// Both are least on the mean wind: its variance, and that times the 90% point of χ² with one degree.
    /// </summary>
    [Theory]
    [InlineData("mean(miss)", 0.25)]
    [InlineData("'quantile(miss, 90%)'", 0.25 * 2.705543)]
    public void The_best_mean_or_quantile_is_found_with_its_interval(string objective, double least)
    {
        var best = Optimize(Target, $"minimize: {objective}, samples: 256", 1).Groups[0].Best[0];
        var interval = best.ObjectiveIntervals[0]!.Value;

        Assert.Equal(3, best.Variables[0].Number, 0.05);
        Assert.InRange(least, interval.Low, interval.High);
        Assert.Equal(least, best.Objectives[0], 0.03 * least);
    }

    [Fact]
    public void A_statistic_is_taken_within_each_scenario_and_the_worst_counts()
    {
        const string Scenarios = """
            solver: formula
            variables: {cap: {from: 0, to: 9}, shift: [0, 2], noise: {distribution: normal, mean: 1, std: 0.1}}
            outputs: {demand: {formula: noise + shift - cap}}
            """;
        const string Options = "minimize: cap, subject_to: mean(demand) + 2 * std(demand) <= 0, worst_case_over: shift";

        var best = Optimize(Scenarios, $"{Options}, samples: 128", 1).Groups[0].Best[0];

        Assert.Equal(3.2, best.Variables[0].Number, 0.03);
        Assert.Equal(2, best.Margins[0].Scenario[0].Number);
    }

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    private static double FailureProbability(double area) =>
        Normal.CDF(300 * area - 100_000, double.Hypot(20 * area, 15_000), 0);

    private static string FindingOf(RunOptima optima) => string.Join(' ', new OptimaFinding(optima).Sentences());

    private RunOptima Optimize(string model, string options, int seed) =>
        OptimaReader.Read(
            store,
            store.Solve($"{model}\ndesign: {{method: optimize, budget: 24, seed: {seed}, {options}}}")
        )!;
}
