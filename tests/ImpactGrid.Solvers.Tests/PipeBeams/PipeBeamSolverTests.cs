using ImpactGrid.Solvers.PipeBeams;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.PipeBeams;

public sealed class PipeBeamSolverTests
{
    private const string Beam = "diameter_mm=114.3 thickness_mm=3.5 span_mm=800 impactor_diameter_mm=220 ";
    private const string Example = Beam + "yield_stress_mpa=431.4926 impactor_mass_kg=400 velocity_m_s=8 ";

    /// <summary>The one reference case whose dented section is stronger than the intact one, by 4.6%.</summary>
    private const string ThickHalfMoon = "diameter_mm=413.8 thickness_mm=22.14";

    [Fact]
    public void It_matches_the_reference_cases_in_which_the_dent_adds_no_strength() =>
        ReferenceRows.AssertMatch(new PipeBeamSolver(), "pipe-beam", Tolerance, except: ThickHalfMoon);

    [Fact]
    public void The_first_version_matches_every_reference_case() =>
        ReferenceRows.AssertMatch(new PipeBeamSolver(version: 1), "pipe-beam", Tolerance);

    [Theory]
    [InlineData("half-moon")]
    [InlineData("gourd")]
    public void A_shallow_dent_in_a_thick_wall_leaves_the_strength_of_the_intact_beam(string section)
    {
        var solved = Solve(
            "diameter_mm=216.3 thickness_mm=12.7 span_mm=8000 grade=STK400 impactor_mass_kg=3000 "
                + $"impactor_diameter_mm=1000 velocity_m_s=4.1 section={section}"
        );
        var plasticMoment = 1.2 * 235 * (Math.Pow(216.3, 3) - Math.Pow(190.9, 3)) / 6;
        Assert.Equal(8 * plasticMoment / 8000 / 1e3, solved["collapse_load_kn"], 1e-6);
    }

    [Theory]
    [InlineData(4000, 0.99, "near_capacity_jump")]
    [InlineData(3950, 1.41, "near_capacity_jump")]
    [InlineData(3000, 1.41, "")]
    public void Both_sides_of_the_jump_in_capacity_are_warned_of(int span, double utilization, string warnings)
    {
        var solved = Solve(
            $"diameter_mm=355.6 thickness_mm=9 span_mm={span} grade=STK490 impactor_diameter_mm=1200 velocity_m_s=8"
        );
        Assert.Equal(utilization, solved["utilization"], 0.005);
        Assert.Equal(warnings, solved.Warnings);
    }

    [Fact]
    public void Each_damage_limit_is_used_up_where_its_own_utilization_is_one()
    {
        const string Limits = "dent_limit=0.6 rotation_constant=2 ";
        var solved = Solve(Example + Limits);
        Assert.Equal(400 * 8 * 8 / 2e3, solved["impact_energy_kj"], 1e-12);
        Assert.Equal(solved["dent_mm"] / (0.6 * 114.3), solved["dent_utilization"], 1e-12);

        var speedAtCapacity = Math.Sqrt(2e3 * solved["energy_capacity_kj"] / 400);
        Assert.Equal(1, Solve($"{Example}{Limits}velocity_m_s={speedAtCapacity}")["rotation_utilization"], 1e-9);
    }

    [Fact]
    public void The_gourd_and_a_dent_with_no_root_match_a_separate_calculation() =>
        ReferenceRows.AssertMatch("pipe-beam", "pipe-beam-extra", (_, _) => 1e-6);

    [Fact]
    public void The_papers_displacements_are_met_and_each_mismatch_has_its_known_size()
    {
        var checks = new PipeBeamSolver().Verify().ToList();
        Assert.All(checks, check => Assert.Equal(check.KnownMismatch is null, check.Agrees));
        Assert.Equal(
            8,
            checks.Count(check =>
                check.Quantity.StartsWith("total displacement", StringComparison.Ordinal)
                && Math.Abs(check.Difference) < 0.02
            )
        );
        Assert.Equal(176, checks.Single(check => check is { Source: "Example 2", Quantity: "limit dent" }).Ours, 0.5);
        Assert.Equal(12.7, checks.Single(check => check.Quantity == "beam strain rate at 6 m/s").Ours, 0.05);
        Assert.Equal(17.0, checks.Single(check => check.Quantity == "beam strain rate at 8 m/s").Ours, 0.05);
    }

    [Theory]
    [InlineData("STK400", 235)]
    [InlineData("STK490", 315)]
    [InlineData("STK500", 355)]
    [InlineData("STK540", 390)]
    public void A_grade_a_drop_and_a_sphere_give_the_inputs_that_they_replace(string grade, double stress)
    {
        var solved = Solve(Beam + $"grade={grade} drop_height_mm=2000 impactor_diameter_mm=1000");
        Assert.Null(solved.UnsolvedReason);
        Assert.Equal(stress, solved["yield_stress_mpa"]);
        Assert.Equal(6.26311, solved["velocity_m_s"], 1e-5);
        Assert.Equal(1361.357, solved["impactor_mass_kg"], 1e-3);

        // JIS G 3444 lists 9.56 kg/m.
        Assert.Equal(0.8 * 9.56, solved["mass_kg"], 0.005);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData(
        "diameter_mm=508 thickness_mm=12.7 span_mm=2032 impactor_mass_kg=1730 velocity_m_s=10 support=simple",
        ""
    )]
    [InlineData("thickness_mm=2.8", "thin_wall")]
    [InlineData("velocity_m_s=10.1", "high_velocity")]
    [InlineData("span_mm=450 support=simple", "short_span near_capacity_jump")]
    [InlineData("thickness_mm=6.1", "thick_wall")]
    [InlineData("impactor_mass_kg=22", "light_impactor")]
    [InlineData("load_position=0.05", "no_limit_dent")]
    public void A_case_outside_the_tests_is_solved_with_a_warning(string change, string warnings)
    {
        var solved = Solve(Example + change);
        Assert.Null(solved.UnsolvedReason);
        Assert.Equal(warnings, solved.Warnings);
    }

    [Theory]
    [InlineData("thickness_mm=57.15", "thickness must be under half the diameter")]
    [InlineData("load_position=1", "load_position must be above 0 and below 1")]
    [InlineData("velocity_m_s=-1", "velocity must be at least 0 m/s")]
    public void An_impossible_case_is_unsolved_with_its_reason(string change, string reason) =>
        Assert.Equal(reason, Solve(Example + change).UnsolvedReason);

    [Theory]
    [InlineData("")]
    [InlineData("strain_rate=computed")]
    public void An_impactor_at_rest_does_nothing(string change)
    {
        var solved = Solve(Example + "velocity_m_s=0 " + change);
        Assert.Equal((0, 0, 0), (solved["total_displacement_mm"], solved["response_time_ms"], solved["utilization"]));
    }

    [Fact]
    public void The_capacity_follows_the_users_limits()
    {
        // The limit dent is 0.54 D, so the dent governs until it may be deeper than that.
        Assert.Equal(Math.Pow(2, 1.8), Capacity("dent_limit=0.4") / Capacity("dent_limit=0.2"), 1e-12);
        var bending = Solve(Example)["collapse_load_kn"] * 3.5 / 114.3 * 0.2;
        Assert.Equal(
            bending,
            Capacity("dent_limit=0.6 rotation_constant=2") - Capacity("dent_limit=0.6 rotation_constant=1"),
            1e-12
        );

        static double Capacity(string limits) => Solve(Example + limits)["energy_capacity_kj"];
    }

    [Fact]
    public void The_working_can_be_followed_by_hand()
    {
        var working = new Working();
        var solved = new ColumnCase("pipe-beam", Example + "strain_rate=computed", working);
        var step = working.Steps.ToDictionary(each => each.Symbol, each => each.Value);
        Assert.Equal(1.202 + 0.04 * Math.Log10(step["ε'_L"]), step["σ_L"] / 431.4926, 1e-12);
        Assert.Equal(step["σ_C"] * (step["Z"] + step["Z(δ0)"]) / step["ℓ"], step["P_C"], 1e-9);
        Assert.Equal(
            step["K"] * step["σ_L"] * 3.5 * 3.5 / 4e3 * Math.Pow(step["δ0"] / 114.3, step["β"]),
            step["P_C"],
            1e-9
        );
        Assert.Equal(
            step["δ0"] + 1e3 * (step["E"] - step["U(δ0)"]) / step["P_C"],
            solved["total_displacement_mm"],
            1e-9
        );
    }

    private static ColumnCase Solve(string inputs) => new("pipe-beam", inputs);

    private static double Tolerance(string inputs, string column) =>
        column == "response_time_ms" || inputs.Contains("computed", StringComparison.Ordinal) ? 1e-3 : 1e-6;
}
