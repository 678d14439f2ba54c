using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.BuriedPipes;

public class BuriedPipeSolverTests
{
    private const string Name = "buried-pipe";
    private const string Wall = "pipe=102x2 youngs_modulus=200GPa yield_stress=300MPa";
    private const string Ring = $"{Wall} diameter_change=10mm velocity=1m/s";

    [Fact]
    public void The_ring_bends_to_the_closed_form_and_never_reaches_the_limit()
    {
        // The crown's surface strain is 3 × 5 / 50² × 1, which is 4 yield strains.
        var ring = new TypedCase(Name, $"{Ring} strain_rate=none hardening_ratio=0");
        Assert.Equal(1 - 1 / 48.0, ring["max_moment_ratio"], 1e-4);
        Assert.Equal(9.25, ring["max_energy_ratio"], 1e-3);
        Assert.Equal(0.6, ring["max_strain_rate_1_s"], 1e-9);
        Assert.Equal(
            (0, "no", null, double.NaN),
            (ring["max_axial_ratio"], ring.Text("limit_reached"), ring.Text("limit_station"), ring["limit_time_ms"])
        );
    }

    [Fact]
    public void The_made_up_record_reaches_the_limit_at_the_crown_as_its_curves_show()
    {
        var working = new Working();
        var solved = OfRecord("time_scale=2", working);
        var (times, energy) = (working.Curves[0].Series[0].Values, working.Curves[0].Series[1].Values);
        var at = Enumerable.Range(0, times.Count).First(row => energy[row] >= 0.98 * energy.Max());
        Assert.Equal(
            ("yes", "s1", energy[at]),
            (solved.Text("limit_reached"), solved.Text("limit_station"), solved["limit_energy_ratio"])
        );
        Assert.Equal(0.4 * at, solved["limit_time_ms"], 1e-9);
        Assert.Equal("no", OfRecord("strain_scale=0.1").Text("limit_reached"));
    }

    [Fact]
    public void A_moving_average_lowers_the_fastest_rate()
    {
        Assert.InRange(
            OfRecord("moving_average=21")["max_strain_rate_1_s"] / OfRecord("moving_average=1")["max_strain_rate_1_s"],
            0.5,
            0.99
        );
        Assert.StartsWith(
            "moving_average must be an odd",
            OfRecord("moving_average=4").UnsolvedReason,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(Wall, "Give a record, or both")]
    [InlineData($"{Wall} diameter_change=10mm", "Give a record, or both")]
    [InlineData($"{Ring} strain_scale=2", "diameter_change and strain_scale are alternatives")]
    [InlineData($"{Wall} record=none.csv velocity=1m/s", "record and velocity are alternatives")]
    [InlineData($"{Ring} fibers=1003", "at most 1001")]
    public void A_wrong_mix_of_drives_is_refused(string inputs, string message) =>
        Assert.Contains(message, TypedCase.Refusal(Name, inputs), StringComparison.Ordinal);

    [Theory]
    [InlineData("fibers=100", "fibers must be an odd number")]
    [InlineData("diameter_change=99mm", "diameter_change must be less than the inside diameter")]
    public void An_impossible_case_is_unsolved_with_its_reason(string change, string reason) =>
        Assert.Equal(reason, new TypedCase(Name, $"{Ring} {change}").UnsolvedReason);

    [Theory]
    [InlineData("", "")]
    [InlineData("velocity=20m/s", "strain_rate_capped")]
    [InlineData("velocity=20m/s strain_rate=none", "")]
    [InlineData("pipe=102x11", "thick_wall")]
    [InlineData("diameter_change=11mm", "large_diameter_change")]
    public void A_case_outside_the_method_carries_its_warning(string change, string warnings) =>
        Assert.Equal(warnings, new TypedCase(Name, $"{Ring} {change}").Warnings);

    private static TypedCase OfRecord(string change, Working? working = null) =>
        new(Name, [.. Wall.Split(' '), change, $"record={Repository.Reference("wall-record.csv")}"], working);
}
