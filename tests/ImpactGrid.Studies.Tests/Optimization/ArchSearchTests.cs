using System.Collections.Concurrent;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>The search against every pipe of the catalog at 401 rises.</summary>
public sealed class ArchSearchTests
{
    private static readonly ConcurrentDictionary<string, SearchTrial> Grids = [];

    /// <summary>With no floor on the load, only a strip of rises behind a jump holds, 3% of the range.</summary>
    [Theory]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 0, true)]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 0, true, 100)]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 1500, true, 100)]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 600, false)]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s", 1500, true)]
    [InlineData("span: 6 m, impactor_diameter: 0.8 m, velocity: 6 m/s, load_position: 0.3", 600, true)]
    [InlineData("span: 8 m, impactor_diameter: 1.2 m, velocity: 5 m/s", 2500, true)]
    public void Nine_seeds_in_ten_come_within_half_a_percent_of_the_lightest_arch(
        string site,
        int floor,
        bool isRiseInside,
        int budget = 1500
    )
    {
        double Lightest(SearchTrial trial)
        {
            var (utilization, load) = (trial["utilization"], trial["collapse_load"]);
            return trial.Least("mass", row => utilization[row] <= 1 && load[row] >= floor);
        }

        var grid = GridOf(site);
        var best = Lightest(grid);
        var found = Enumerable
            .Range(0, 10)
            .Select(seed =>
                Lightest(Search(site, $"subject_to: [utilization <= 1, collapse_load >= {floor} kN]", seed, budget))
            );

        Assert.Equal(isRiseInside, grid["rise_ratio"][Array.IndexOf(grid["mass"], best)] is > 0.1 and < 0.5);
        Assert.InRange(found.Count(mass => mass <= 1.005 * best), 9, 10);
    }

    [Theory]
    [InlineData("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s")]
    [InlineData("span: 8 m, impactor_diameter: 1.2 m, velocity: 5 m/s")]
    public void The_front_of_mass_against_load_has_99_percent_of_the_exhaustive_fronts_hypervolume(string site)
    {
        // The reference is the worst corner of the exhaustive front itself. One further out would flatter the search.
        var exhaustive = FrontOf(GridOf(site));
        var (heaviest, weakest) = (exhaustive[^1].Mass, exhaustive[0].Load);
        double Hypervolume(List<(double Mass, double Load)> front) =>
            front
                .Select(
                    (design, index) =>
                        Math.Max(0, heaviest - design.Mass)
                        * (Math.Max(design.Load, weakest) - Math.Max(index == 0 ? 0 : front[index - 1].Load, weakest))
                )
                .Sum();

        var fronts = Enumerable
            .Range(0, 3)
            .Select(seed => FrontOf(Search(site, "maximize: collapse_load, subject_to: utilization <= 1", seed)));

        Assert.All(fronts, front => Assert.InRange(Hypervolume(front) / Hypervolume(exhaustive), 0.99, 1.001));
    }

    [Theory]
    [InlineData(", step: 1 deg")]
    [InlineData("")]
    public void The_papers_arch_carries_most_for_its_volume_at_48_degrees(string step)
    {
        var trial = new SearchTrial(
            File.ReadAllText(Repository.PathOf("studies", "arch-best-angle.yaml"))
                .Replace(", step: 1 deg", step, StringComparison.Ordinal)
        );

        Assert.Equal(
            48,
            Math.Round(trial["half_angle"][trial["load_per_volume"].Index().MaxBy(each => each.Item).Index])
        );
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1000)]
    public void Two_catalogs_and_a_range_are_searched_together(int budget)
    {
        // Two pipes share a moment in a proportion to choose. Whatever the proportion, their moduli must sum to 2,000
        // cm³.
        const string Pair = """
            solver: formula
            variables: {one: {catalog: jis-g3444}, two: {catalog: jis-g3444}, share: {from: 0.2, to: 0.8}}
            outputs:
              area: {formula: one.diameter * one.thickness + 1.5 * two.diameter * two.thickness, unit: mm2}
              first: {formula: share * 2000 cm3 / (one.diameter^2 * one.thickness)}
              second: {formula: (1 - share) * 2000 cm3 / (two.diameter^2 * two.thickness)}
            design: {method: optimize, minimize: area, subject_to: [first <= 1, second <= 1],
            """;
        var catalog = GridOf("span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s");
        var pipes = catalog["diameter"].Zip(catalog["thickness"]).Distinct();
        var sizes = pipes
            .Select(pipe => (Area: pipe.First * pipe.Second, Share: pipe.First * pipe.First * pipe.Second / 2e6))
            .ToList();
        var least = (
            from one in sizes
            from two in sizes
            where Math.Min(one.Share, 0.8) >= Math.Max(1 - two.Share, 0.2)
            select one.Area + 1.5 * two.Area
        ).Min();

        var trial = new SearchTrial($"{Pair} budget: {budget}}}");
        var (first, second) = (trial["first"], trial["second"]);

        Assert.InRange(trial.Least("area", row => first[row] <= 1 && second[row] <= 1), least - 1e-6, 1.005 * least);
    }

    [Fact]
    public void A_small_budget_also_finds_the_runners_up()
    {
        const string Site = "span: 4 m, impactor_diameter: 1 m, velocity: 8 m/s";
        static double[] LightestOfEachPipe(SearchTrial trial)
        {
            var (diameter, thickness, mass) = (trial["diameter"], trial["thickness"], trial["mass"]);
            var (utilization, load) = (trial["utilization"], trial["collapse_load"]);
            var holding = Enumerable.Range(0, trial.Count).Where(row => utilization[row] <= 1 && load[row] >= 600);
            return
            [
                .. holding
                    .GroupBy(row => (diameter[row], thickness[row]), (_, rows) => rows.Min(row => mass[row]))
                    .Order(),
            ];
        }

        var found = LightestOfEachPipe(Search(Site, "subject_to: [utilization <= 1, collapse_load >= 600 kN]", 0, 100));

        Assert.All(found.Zip(LightestOfEachPipe(GridOf(Site))).Take(3), pair =>
            Assert.InRange(pair.First / pair.Second, 0.99, 1.05)
        );
    }

    private static SearchTrial GridOf(string site) =>
        Grids.GetOrAdd(site, _ => new SearchTrial(Arch(site, ", step: 0.001", "grid")));

    private static SearchTrial Search(string site, string options, long seed, int budget = 1500) =>
        new(Arch(site, "", $"{{method: optimize, minimize: mass, budget: {budget}, {options}}}"), seed);

    private static string Arch(string site, string step, string design) =>
        $$"""
            solver: arch-impact
            parameters: {pipe: {catalog: jis-g3444}, rise_ratio: {from: 0.1, to: 0.5{{step}}}, grade: STK490, {{site}}}
            design: {{design}}
            """;

    private static List<(double Mass, double Load)> FrontOf(SearchTrial trial)
    {
        var front = new List<(double Mass, double Load)>();
        foreach (
            var (mass, load, _) in trial["mass"]
                .Zip(trial["collapse_load"], trial["utilization"])
                .Where(row => row.Third <= 1)
                .OrderBy(row => row.First)
        )
        {
            if (front.Count == 0 || load > front[^1].Load)
            {
                front.Add((mass, load));
            }
        }

        return front;
    }
}
