using System.Globalization;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.Dynamics;

public sealed class StruckSpanTests
{
    private const string Beam = "pipe=318.5x10.3 grade=STK490 span=5m impactor_diameter=1m velocity=7m/s";
    private const string Arch = $"{Beam} rise_ratio=0.2";

    [Theory]
    [InlineData("beam")]
    [InlineData("arch")]
    public void Each_input_of_the_reference_table_reaches_the_engine(string member)
    {
        var solver = SolverCatalog.BuiltIn.Require($"{member}-dynamic");
        var path = Repository.PathOf("tests", "reference", "dynamics", $"{member}-hinges.csv");
        var lines = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        var inputs = lines[0][..^6].Select(column => solver.Declaration.Inputs.Single(each => each.Column == column));
        string[] outputs = ["total_displacement_mm", "dent_mm", "peak_force_kn", "response_time_ms"];
        Assert.Equal(31, lines.Count);
        foreach (var cells in lines.Skip(1))
        {
            var solved = new TypedCase(
                solver,
                inputs.Zip(cells, (input, text) => $"{input}={text}{input.Unit.Symbol}")
            );
            var expected = Array.ConvertAll(cells[^6..], text => double.Parse(text, CultureInfo.InvariantCulture));
            Assert.All(outputs.Zip(expected), each =>
                Assert.Equal(each.Second, solved[each.First], 0.01 * each.Second)
            );
            Assert.Equal(expected[4], solved["hinge_rotation_deg"], 0.02 * expected[4] + 0.05);
            Assert.Equal(expected[5], solved["utilization"], 0.02 * expected[5]);
        }
    }

    [Theory]
    [InlineData("pipe=318.5x4.5 velocity=10m/s", "the dent reaches the bore")]
    [InlineData("line_load=9000kN/m", "the line load alone is too much")]
    public void A_collapse_is_a_result_whose_displacements_are_infinite(string change, string cause)
    {
        var working = new Working();
        var solved = new TypedCase("arch-dynamic", $"{Arch} span=2m {change}", working);
        var declaration = SolverCatalog.BuiltIn.Require("arch-dynamic").Declaration;

        Assert.Equal("collapsed", solved.Text("outcome"));
        Assert.StartsWith(cause, working.Collapse);
        Assert.InRange(solved["utilization"], 1.01, 1e9);
        foreach (var name in new[] { "dent", "member_displacement", "total_displacement", "hinge_rotation" })
        {
            var field = declaration.Find(name)!;
            Assert.True(field.EmptyIsInfinite && double.IsNaN(solved[field.Column]), name);
        }
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("wall_loss=2.6mm", "thin_wall")]
    [InlineData("pipe=318.5x17.4", "thick_wall")]
    [InlineData("velocity=10.5m/s", "high_velocity")]
    [InlineData("rise_ratio=0.5 load_position=0.24", "oblique_blow")]
    [InlineData("rise_ratio=0.5 load_position=0.25", "")]
    [InlineData("span=1.2m", "short_span")]
    [InlineData("rise_ratio=0.5 line_load=450kN/m velocity=1m/s", "line_load_yields")]
    [InlineData("pipe=114.3x5.6 velocity=1m/s span=12m impactor_mass=10kg rise_ratio=0.1", "still_moving")]
    public void A_case_outside_the_tested_range_is_warned_of(string change, string warning) =>
        Assert.Equal(warning, new TypedCase("arch-dynamic", $"{Arch} {change}").Warnings);

    [Fact]
    public void Wall_loss_thins_the_structure_and_leaves_the_mass_to_order()
    {
        var worn = new TypedCase("arch-dynamic", $"{Arch} rise_ratio=0.5 wall_loss=1.5mm");
        var thinner = new TypedCase("arch-dynamic", $"{Arch} rise_ratio=0.5 pipe=315.5x8.8");

        Assert.Equal(thinner["utilization"], worn["utilization"], 1e-6);
        Assert.Equal(7850 * Math.PI * 0.0103 * (0.3185 - 0.0103) * Math.PI * 2.5, worn["mass_kg"], 1e-6);
    }

    [Theory]
    [InlineData("", "displacements=small")]
    [InlineData("", "dent_effects=none")]
    [InlineData("strain_rate=none", "")]
    public void Each_thing_that_the_closed_form_leaves_out_makes_a_flat_arch_move_farther(string more, string less)
    {
        double Travel(string change) =>
            new TypedCase("arch-dynamic", $"{Arch} pipe=267.4x9.3 rise_ratio=0.1 span=6m {change}")[
                "total_displacement_mm"
            ];
        Assert.True(Travel(more) > 1.005 * Travel(less));
    }

    [Fact]
    public void The_sheet_gets_the_history_the_energy_balance_and_the_structure_in_time()
    {
        var working = new Working();
        var solved = new TypedCase("beam-dynamic", $"{Beam} load_position=0.33", working);

        Assert.Equal(["time-history", "load-displacement", "energy"], working.Curves.Select(curve => curve.Name));
        Assert.Equal(solved["total_displacement_mm"], working.Curves[1].Series[0].Values[^1], 1e-9);
        Assert.All(working.Curves[2].Series[^1].Values, total => Assert.Equal(solved["impact_energy_kj"], total, 0.3));
        Assert.Equal(solved["dent_mm"], working.Drawing!.Blow!.Dent * 1e3, 1e-9);
        Assert.Equal(0.33 * 5, working.Drawing.Blow.At.X, 0.01);
        Assert.Equal(4, working.Instants.Count);
    }

    [Fact]
    public void A_case_allocates_nothing()
    {
        var solver = SolverCatalog.BuiltIn.Require("arch-dynamic");
        var (values, _) = CaseArguments.Read(solver, $"{Arch} line_load=50kN/m".Split(' '));

        Assert.Equal(0, Allocation.BytesOf(() => solver.Run(values, SolveContext.Empty)));
        Assert.Null(values.UnsolvedReason);
    }
}
