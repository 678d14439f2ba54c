using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.PortalFrames;

public class PortalFrameSolverTests
{
    private const string Name = "portal-frame";
    private const string S1015 =
        "column_height=150mm column_width=10mm column_depth=1.6mm beam_mass=3.55kg velocity=0.5m/s";

    [Fact]
    public void Steel_with_every_constant_of_copper_is_copper()
    {
        var (named, typed) = (new Working(), new Working());
        var copper = new TypedCase(Name, $"{S1015} material=copper", named);
        var steel = new TypedCase(
            Name,
            $"{S1015} yield_stress=25kgf/mm2 youngs_modulus=10400kgf/mm2 "
                + "elastic_slope=0.875 plastic_slope=0 rounding_constant=0.14",
            typed
        );
        Assert.Equal(copper["max_displacement_mm"], steel["max_displacement_mm"], 1e-10);
        Assert.Equal(named.Curves[1].Series[1].Values[100], typed.Curves[1].Series[1].Values[100], 1e-10);
    }

    [Fact]
    public void The_elastic_limit_places_the_corner_of_the_fit()
    {
        var frame = new TypedCase(Name, $"{S1015} elastic_limit=1.5");

        // x0 = σ0 h² / (2 E D).
        Assert.Equal(
            1.5 * 22.3 / 21_000 * 150 * 150 / 3.2,
            1e3 * frame["yield_force_kn"] / frame["stiffness_kn_m"],
            1e-10
        );
    }

    [Fact]
    public void No_base_mass_is_the_limit_of_a_heavy_base() =>
        Assert.Equal(
            new TypedCase(Name, $"{S1015} base_mass=1e12kg")["max_displacement_mm"],
            new TypedCase(Name, S1015)["max_displacement_mm"],
            1e-9
        );

    [Fact]
    public void A_hardening_frame_has_no_overturning_speed_and_no_ratios()
    {
        var frame = new TypedCase(Name, $"{S1015} plastic_slope=0.2 velocity=50m/s");
        Assert.Equal("plastic", frame.Text("outcome"));
        Assert.Equal(
            (double.NaN, double.NaN, double.NaN),
            (frame["overturning_velocity_m_s"], frame["velocity_ratio"], frame["displacement_ratio"])
        );
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("velocity=1m/s", "large_sway")]
    [InlineData("column_height=20mm beam_mass=80kg velocity=0.01m/s", "high_axial_force")]
    [InlineData("plastic_slope=0.2", "rebound_may_yield")]
    [InlineData("strength=as-printed", "printed_strength")]
    [InlineData("material=aluminum velocity=0.2m/s", "aluminum_overrated")]
    [InlineData("hardening_ratio=0.1", "static_curve_only")]
    public void A_case_outside_the_method_carries_its_warning(string change, string warnings) =>
        Assert.Equal(warnings, new TypedCase(Name, $"{S1015} {change}").Warnings);

    [Theory]
    [InlineData("beam_mass=80kg", "the frame cannot stand")]
    [InlineData("plastic_slope=1", "the plastic slope must be less")]
    public void An_impossible_frame_is_unsolved_with_its_reason(string change, string reason) =>
        Assert.StartsWith(reason, new TypedCase(Name, $"{S1015} {change}").UnsolvedReason, StringComparison.Ordinal);

    [Theory]
    [InlineData("plastic_intercept=1 elastic_limit=1")]
    [InlineData("hardening_ratio=0.01 rounding_constant=0.1")]
    public void Two_constants_that_say_the_same_are_refused(string change) =>
        Assert.Contains("are alternatives", TypedCase.Refusal(Name, $"{S1015} {change}"), StringComparison.Ordinal);
}
