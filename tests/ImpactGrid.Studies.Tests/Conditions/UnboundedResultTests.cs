using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Conditions;

/// <summary>A frame that overturns has no displacement to store, and has passed every limit on it.</summary>
public class UnboundedResultTests
{
    private const string Shocks = """
        solver: portal-frame
        parameters:
          column_height: 150 mm
          column_width: 10 mm
          column_depth: 1.6 mm
          beam_mass: 3.55 kg
          velocity: {from: 0.2 m/s, to: 3 m/s}
        outputs:
          drift: max_displacement / column_height
          room: {formula: column_height - max_displacement, unit: mm}
          twice: 2 * displacement_ratio
        design: {method: monte-carlo, samples: 1000, seed: 1}
        """;

    /// <summary>538 of the frames overturn, and 37 more stay up with a sway over their height.</summary>
    [Theory]
    [InlineData("max_displacement > column_height", 575)]
    [InlineData("column_height < max_displacement", 575)]
    [InlineData("0.15 m < max_displacement", 575)]
    [InlineData("not max_displacement <= column_height", 575)]
    [InlineData("column_height / max_displacement < 1", 575)]
    [InlineData("1 km < residual_displacement", 538)]
    [InlineData("drift > 1", 575)]
    [InlineData("0 mm > room", 575)]
    [InlineData("1e9 < displacement_ratio", 538)]
    [InlineData("twice > 1e9", 538)]
    public void Every_way_to_write_a_condition_counts_the_overturned_frames(string failure, int failures)
    {
        var study = StudyReader.Read(
            new StudySource("s.yaml", $"{Shocks}\nfailure: {failure}", []),
            SolverCatalog.BuiltIn,
            null
        );
        var rows = study.Solve();
        var stored = JsonSerializer.Deserialize<Condition>(JsonSerializer.Serialize(study.Layout.Failure))!;

        var test = stored.Bind(rows);

        var (speeds, limit) = (rows.NumbersOf("velocity"), rows.NumbersOf("overturning_velocity")[0]);
        var all = Enumerable.Range(0, rows.Count).ToList();
        Assert.All(all.Where(row => speeds[row] > limit), row => Assert.True(test.Holds(row)));
        Assert.Equal(failures, all.Count(row => test.Holds(row) == true));
        Assert.All(rows.Messages, Assert.Null);
    }
}
