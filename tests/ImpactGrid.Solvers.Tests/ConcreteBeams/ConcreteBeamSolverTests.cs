namespace ImpactGrid.Solvers.Tests.ConcreteBeams;

public class ConcreteBeamSolverTests
{
    private const string Name = "concrete-beam";
    private const string Blow = "span=1.1m impactor_mass=30kg velocity=2m/s";
    private const string Rigid = $"{Blow} flexural_rigidity=363kN*m2 mass_per_length=68.9kg/m";
    private const string Section =
        $"{Blow} width=200mm depth=300mm steel_area=1000mm2 steel_depth=200mm "
        + "concrete_modulus=20GPa tensile_strength=3MPa";

    [Theory]
    [InlineData(Blow, "stiffness is missing")]
    [InlineData($"{Blow} flexural_rigidity=363kN*m2", "Give mass_per_length")]
    [InlineData(
        $"{Blow} width=200mm depth=300mm steel_area=1000mm2",
        "Give steel_depth, concrete_modulus, tensile_strength too"
    )]
    [InlineData($"{Rigid} width=200mm", "flexural_rigidity and width are alternatives")]
    [InlineData($"{Rigid} prestress=50kN", "flexural_rigidity and prestress are alternatives")]
    [InlineData($"{Rigid} impactor_diameter=1m", "impactor_mass and impactor_diameter are alternatives")]
    [InlineData(
        $"{Section} mass_per_length=150kg/m concrete_density=2400kg/m3",
        "mass_per_length and concrete_density are alternatives"
    )]
    [InlineData($"{Section} prestress_eccentricity=50mm", "Give prestress")]
    [InlineData($"{Rigid} modes=51", "at most 50")]
    public void An_input_that_would_be_ignored_or_is_lacking_is_refused(string inputs, string message) =>
        Assert.Contains(message, TypedCase.Refusal(Name, inputs), StringComparison.Ordinal);

    [Theory]
    [InlineData("steel_depth=300mm", "the steel lies outside")]
    [InlineData("steel_area=60000mm2", "the steel's area")]
    [InlineData("prestress=1kN prestress_eccentricity=150mm", "the prestress acts outside")]
    [InlineData("prestress=500kN prestress_eccentricity=-100mm", "the prestress alone cracks")]
    public void An_impossible_section_is_unsolved_with_its_reason(string change, string reason) =>
        Assert.StartsWith(reason, new TypedCase(Name, $"{Section} {change}").UnsolvedReason, StringComparison.Ordinal);

    [Theory]
    [InlineData(Rigid, "")]
    [InlineData($"{Rigid} pulse_duration=2.7ms", "long_pulse")]
    [InlineData($"{Rigid} pulse_duration=2.7ms pulse=triangle modes=3", "")]
    [InlineData($"{Rigid} impactor_mass=76kg", "heavy_impactor")]
    [InlineData($"{Rigid} modes=3", "forces_do_not_converge")]
    [InlineData($"{Section} pulse_duration=0.5ms velocity=9m/s", "large_strain")]
    public void A_case_outside_the_method_carries_its_warning(string inputs, string warnings) =>
        Assert.Equal(warnings, new TypedCase(Name, inputs).Warnings);

    [Fact]
    public void A_section_responds_as_a_beam_of_its_effective_rigidity_and_its_own_mass()
    {
        var cracked = new TypedCase(Name, $"{Section} pulse=half-sine modes=3");
        var plain = new TypedCase(
            Name,
            $"{Blow} pulse=half-sine modes=3 mass_per_length=150kg/m "
                + $"flexural_rigidity={cracked["effective_rigidity_kn_m2"]}kN*m2"
        );
        Assert.InRange(cracked["effective_rigidity_kn_m2"], 3334, 8999);
        Assert.Equal(plain["max_deflection_mm"], cracked["max_deflection_mm"], 1e-10);

        // The lever arm is 200 − 100/3 mm, and Es As is 200 MN.
        Assert.Equal(cracked["equivalent_moment_kn_m"] / (0.5 / 3) / 200e3, cracked["steel_strain"], 1e-12);
        Assert.True(double.IsNaN(plain["steel_strain"]));
    }

    [Fact]
    public void The_peak_force_and_the_utilization_are_empty_where_they_have_no_meaning()
    {
        var (bare, full) = (
            new TypedCase(Name, Rigid),
            new TypedCase(Name, $"{Rigid} pulse=rectangle design_load=40kN")
        );
        Assert.Equal((double.NaN, double.NaN), (bare["peak_force_kn"], bare["utilization"]));
        Assert.Equal(60, full["peak_force_kn"], 1e-12);
        Assert.Equal(full["equivalent_static_load_kn"] / 40, full["utilization"], 1e-12);
    }
}
