using ImpactGrid.Solvers.ArchImpacts;

namespace ImpactGrid.Solvers.Tests.ArchImpacts;

public sealed class ArchImpactSolverTests
{
    private const string Arch =
        "diameter_mm=318.5 thickness_mm=16 span_mm=6000 grade=STK490 half_angle_deg=50 "
        + "impactor_diameter_mm=1400 velocity_m_s=8 ";

    /// <summary>The capacity rests on dual values, which converge as the square root of the load's gap.</summary>
    [Theory]
    [InlineData("arch-impact")]
    [InlineData("arch-impact-extra")]
    public void It_matches_separate_calculations(string files) =>
        ReferenceRows.AssertMatch("arch-impact", files, (_, column) =>
            column is "energy_capacity_kj" or "utilization" ? 1e-3 : 1e-6
        );

    [Fact]
    public void A_flat_arch_takes_an_impact_like_a_fixed_beam() =>
        Assert.All(new ArchImpactSolver().Verify(), check => Assert.True(check.Agrees, $"{check}"));

    [Fact]
    public void The_papers_arch_dents_by_over_four_fifths_before_it_collapses() =>
        Assert.InRange(
            Solve("diameter_mm=267.4 thickness_mm=6 span_mm=4400 grade=STK400 half_angle_deg=48")["limit_dent_mm"]
                / 267.4,
            0.8,
            0.95
        );

    [Theory]
    [InlineData("", "arch_moves")]
    [InlineData("velocity_m_s=2", "")]
    [InlineData("velocity_m_s=2 thickness_mm=17", "thick_wall")]
    [InlineData("impactor_diameter_mm=2500", "large_displacement arch_moves")]
    [InlineData("half_angle_deg=5 velocity_m_s=1", "large_displacement")]
    [InlineData("impactor_diameter_mm=1000", "light_impactor")]
    [InlineData("thickness_mm=4 velocity_m_s=2", "thin_wall no_limit_dent")]
    public void A_case_outside_the_methods_range_is_solved_with_a_warning(string change, string warnings)
    {
        var solved = Solve(change);
        Assert.Null(solved.UnsolvedReason);
        Assert.Equal(warnings, solved.Warnings);
    }

    private static ColumnCase Solve(string change) => new("arch-impact", Arch + change);
}
