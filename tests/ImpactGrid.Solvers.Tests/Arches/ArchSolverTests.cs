using ImpactGrid.Solvers.Arches;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.Arches;

public sealed class ArchSolverTests
{
    private const string Paper = "diameter_mm=267.4 thickness_mm=6 span_mm=4400 yield_stress_mpa=235.3596 ";

    [Fact]
    public void It_matches_the_reference_cases() => ReferenceRows.AssertMatch("arch", "arch", (_, _) => 1e-6);

    [Fact]
    public void The_papers_arch_is_best_at_48_degrees_and_strongest_at_59()
    {
        var arches = Enumerable.Range(1, 90).Select(degrees => Solve($"half_angle_deg={degrees}")).ToList();
        var best = arches.MaxBy(arch => arch["load_per_volume_kn_m3"])!;
        Assert.Equal(48, best["half_angle_deg"]);
        Assert.Equal(456.0, best["collapse_load_kn"], 0.05);
        Assert.Equal(59, arches.MaxBy(arch => arch["collapse_load_kn"])!["half_angle_deg"]);
    }

    [Fact]
    public void Only_the_papers_two_angles_are_mismatches()
    {
        var checks = new ArchSolver().Verify().ToList();
        Assert.All(checks, check => Assert.Equal(check.KnownMismatch is null, check.Agrees));
        Assert.Equal([48, 59], checks.Where(check => !check.Agrees).Select(check => check.Ours));
    }

    [Theory]
    [InlineData("half_angle_deg=90")]
    [InlineData("rise_mm=2200")]
    [InlineData("rise_ratio=0.5")]
    public void A_half_circle_is_exact_however_it_is_given(string shape)
    {
        var solved = Solve(shape);
        Assert.Null(solved.UnsolvedReason);
        Assert.Equal((90, 2200, 0.5), (solved["half_angle_deg"], solved["rise_mm"], solved["rise_ratio"]));
    }

    [Fact]
    public void A_rise_gives_the_arch_of_its_half_angle()
    {
        // Half the span, the radius less the rise, and the radius are a 4-3-5 triangle.
        var solved = Solve("rise_mm=1100");
        Assert.Equal(double.RadiansToDegrees(Math.Asin(0.8)), solved["half_angle_deg"], 1e-12);
        Assert.Equal(Solve("half_angle_deg=53.13010235415598")["collapse_load_kn"], solved["collapse_load_kn"], 1e-6);
    }

    [Theory]
    [InlineData("half_angle_deg=48 load_position=0.02", "the node nearest to load_position is a support")]
    [InlineData("half_angle_deg=48 load_position=1", "the node nearest to load_position is a support")]
    [InlineData("half_angle_deg=48 thickness_mm=140", "thickness must be under half the diameter")]
    [InlineData("half_angle_deg=48 elements=20.5", "elements must be a whole number")]
    [InlineData("rise_mm=2201", "half_angle must be above 0 and at most 90 deg")]
    public void An_impossible_case_is_unsolved_with_its_reason(string inputs, string reason) =>
        Assert.Equal(reason, Solve(inputs).UnsolvedReason);

    [Fact]
    public void The_curve_shows_the_load_and_five_symmetric_hinges()
    {
        var working = new Working();
        var solved = new ColumnCase("arch", Paper + "half_angle_deg=48", working);
        var series = working
            .Curves.Single(curve => curve.Name == Curve.Arch)
            .Series.ToDictionary(each => each.Name, each => each.Values);
        Assert.Equal(4400, series["x"][20], 1e-9);
        Assert.Equal(solved["rise_mm"], series["y"][10], 1e-9);
        Assert.Equal(
            (solved["collapse_load_kn"], solved["collapse_load_kn"]),
            (series["load"][10], series["load"].Sum())
        );
        Assert.Equal(
            [1, -1, 1, -1, 1],
            series["hinge_rotation"].Where(rotation => rotation != 0).Select(rotation => Math.Sign(rotation))
        );
        Assert.Equal(series["hinge_rotation"].Reverse(), series["hinge_rotation"]);
    }

    private static ColumnCase Solve(string inputs) => new("arch", Paper + inputs);
}
