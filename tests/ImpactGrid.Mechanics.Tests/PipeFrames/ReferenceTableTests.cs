using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Tests.PipeFrames.Plain;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

public sealed class ReferenceTableTests
{
    [Theory]
    [InlineData("beam-hinges")]
    [InlineData("arch-hinges")]
    [InlineData("frame-hinges")]
    public void It_matches_a_separate_program_of_the_same_model(string table)
    {
        foreach (var row in Rows(table, 30))
        {
            var response = row.Model().Strike();
            AssertMotion(row, response, 0.01, timeTolerance: 0.02);
            AssertClose(row.Expected("usage"), response.Utilization, 0.02, row);
            var turn = row.Expected("turn");
            Assert.Equal(turn, double.RadiansToDegrees(response.HingeRotation), 0.02 * turn + 0.05);
            Assert.InRange(response.EnergyError, 0, 0.01);
        }
    }

    [Theory]
    [InlineData("beam-opensees")]
    [InlineData("arch-opensees")]
    [InlineData("frame-opensees")]
    public void It_is_within_5_percent_of_fiber_elements(string table)
    {
        foreach (var row in Rows(table, 15))
        {
            AssertMotion(row, row.Model().Strike(), 0.05, timeTolerance: 0.05);
        }
    }

    [Theory]
    [InlineData("beam-solid", 12)]
    [InlineData("arch-solid", 24)]
    public void Its_travel_is_near_that_of_a_solid_model(string table, int count)
    {
        foreach (var row in Rows(table, count))
        {
            Assert.InRange(row.Model().Strike().TotalDisplacement * 1e3 / row.Expected("travel"), 0.92, 1.13);
        }
    }

    /// <summary>The plain model stops on a whole step, and its line load is relaxed to about 0.1%.</summary>
    [Theory]
    [InlineData("beam-hinges", true, true)]
    [InlineData("beam-hinges", false, false)]
    [InlineData("arch-hinges", true, true)]
    [InlineData("arch-hinges", true, false)]
    [InlineData("frame-hinges", true, true)]
    public void The_tuned_engine_gives_what_the_plain_equations_do(string table, bool dentEffects, bool large)
    {
        var yielding = Rows(table, 30).Where(row => row.Expected("turn") > 1).Take(4);
        foreach (var row in yielding)
        {
            var model = row.Model() with { DentEffects = dentEffects, LargeDisplacements = large };
            var (plain, tuned) = (new PlainFrame(model).Strike(), model.Strike());
            AssertClose(plain.Travel, tuned.TotalDisplacement, 1e-3, row);
            AssertClose(plain.Dent, tuned.Dent, 1e-3, row);
            AssertClose(plain.PeakForce, tuned.PeakForce, 1e-3, row);
            AssertClose(plain.Utilization, tuned.Utilization, 3e-3, row);
            Assert.Equal(plain.HingeRotation, tuned.HingeRotation, 1e-4);
            Assert.Equal(plain.Time, tuned.ResponseTime, 2 * tuned.TimeStep);
        }
    }

    [Theory]
    [InlineData("beam-hinges")]
    [InlineData("arch-hinges")]
    [InlineData("frame-hinges")]
    public void Halving_the_step_or_doubling_the_elements_changes_the_travel_by_under_2_percent(string table)
    {
        foreach (var row in Rows(table, 30))
        {
            var model = row.Model();
            var (usual, briefer) = (model.Strike(), (model with { StepShare = 0.5 }).Strike());
            var finer = model.WithMembers(member => member with { Elements = 2 * member.Elements }).Strike();
            Assert.Equal((usual.TimeStep / 2, 2 * usual.Elements), (briefer.TimeStep, finer.Elements));
            AssertClose(usual.TotalDisplacement, briefer.TotalDisplacement, 0.02, row);
            AssertClose(usual.TotalDisplacement, finer.TotalDisplacement, 0.02, row);
        }
    }

    private static List<ReferenceRow> Rows(string table, int count)
    {
        var rows = ReferenceRow.Read(table).ToList();
        Assert.Equal(count, rows.Count);
        return rows;
    }

    private static void AssertMotion(ReferenceRow row, BlowResponse response, double tolerance, double timeTolerance)
    {
        Assert.Equal(BlowOutcome.Stopped, response.Outcome);
        AssertClose(row.Expected("travel"), response.TotalDisplacement * 1e3, tolerance, row);
        AssertClose(row.Expected("dent"), response.Dent * 1e3, tolerance, row);
        AssertClose(row.Expected("force"), response.PeakForce / 1e3, tolerance, row);
        AssertClose(row.Expected("time"), response.ResponseTime * 1e3, timeTolerance, row);
    }
}
