using System.Globalization;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>The shipped design chart. The benchmark <c>optimize</c> times it.</summary>
public sealed class NightlyArchTests
{
    private const int Positions = 10;

    [Fact]
    public void Each_of_the_nine_optima_holds_wherever_it_is_struck()
    {
        var trial = new SearchTrial(File.ReadAllText(Repository.PathOf("studies", "nightly-arch.yaml")), seed: 1);
        var (diameter, thickness, rise) = (trial["diameter"], trial["thickness"], trial["rise_ratio"]);
        var (span, boulder, mass, utilization) = (
            trial["span"],
            trial["impactor_diameter"],
            trial["mass"],
            trial["utilization"]
        );
        var optima = Enumerable
            .Range(0, trial.Count)
            .Chunk(Positions)
            .Where(rows => rows.All(row => utilization[row] <= 1))
            .Select(rows => rows[0])
            .Where(row => (diameter[row] - 3) / (thickness[row] - 1.5) <= 40)
            .GroupBy(row => (span[row], boulder[row]), (_, rows) => rows.MinBy(row => mass[row]))
            .ToList();

        Assert.Equal(9, optima.Count);
        Assert.All(diameter.Zip(thickness), pipe => Assert.InRange(pipe.First / pipe.Second, 0, 40));
        Assert.All(optima, row =>
        {
            double[] StruckAt(string positions) =>
                new SearchTrial(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $$"""
                        solver: arch-dynamic
                        parameters: {pipe: {{diameter[row]}}x{{thickness[row]}}, rise_ratio: {{rise[row]}},
                          span: {{span[row]}} mm, grade: STK490, wall_loss: 1.5 mm, line_load: 100 kN/m,
                          impactor_diameter: {{boulder[row]}} mm, velocity: 8 m/s, load_position: {{positions}} }
                        """
                    )
                )["utilization"];

            // Nineteen places along the whole arch, and then those between the ones that the search tried.
            Assert.All(StruckAt("{from: 0.05, to: 0.95, count: 19}"), value => Assert.InRange(value, 0, 1.05));
            Assert.All(StruckAt("{from: 0.075, to: 0.475, count: 9}"), value => Assert.InRange(value, 0, 1.05));
        });
    }
}
