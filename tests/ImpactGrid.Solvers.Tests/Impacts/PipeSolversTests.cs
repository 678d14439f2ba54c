using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.Impacts;

/// <summary>What pipe-beam, arch and arch-impact all promise.</summary>
public sealed class PipeSolversTests
{
    private const string Pipe = "diameter_mm=318.5 thickness_mm=10.3 span_mm=4000 yield_stress_mpa=315 ";
    private const string Boulder = "impactor_diameter_mm=1400 velocity_m_s=8 ";

    private static readonly double[] Extremes =
    [
        double.Epsilon,
        1e-300,
        1e-100,
        1e-12,
        1e-3,
        0.999999999999,
        1e6,
        1e15,
        1e100,
        double.MaxValue,
        0,
    ];

    public static TheoryData<string, string> Cases =>
        new()
        {
            { "pipe-beam", Pipe + Boulder },
            { "pipe-beam", Pipe + Boulder + "section=half-moon strain_rate=computed" },
            { "pipe-beam", Pipe + Boulder + "section=cut-circle dent_law=ellinas support=simple" },
            { "pipe-beam", Pipe + Boulder + "section=gourd" },
            { "arch", Pipe + "rise_ratio=0.3" },
            { "arch-impact", Pipe + Boulder + "half_angle_deg=40 load_position=0.3 support=pinned" },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_allocates_nothing(string solver, string inputs)
    {
        var solved = new ColumnCase(solver, inputs);
        var span = solved.Solver.Declaration.Find("span")!;
        var allocated = Allocation.BytesOf(() =>
        {
            for (var count = 0; count < 20; count++)
            {
                solved.Given[span] += count % 2;
                solved.Run();
            }
        });

        Assert.Equal(0, allocated);
        Assert.Null(solved.UnsolvedReason);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_result_depends_neither_on_the_case_before_nor_on_the_working(string solver, string inputs)
    {
        var first = new ColumnCase(solver, inputs);
        foreach (
            var input in first.Solver.Declaration.Inputs.Where(input => !input.HoldsText && first.Values.Has(input))
        )
        {
            // An unlike case leaves nothing to reuse. The next differs in one input only, and so tempts the solver to
            // reuse too much.
            _ = new ColumnCase(solver, inputs + " thickness_mm=30 load_position=0.8");
            var other =
                input.Kind == FieldKind.Choice
                    ? input.Choices[first.Values[input] == 0 ? 1 : 0]
                    : $"{Math.Round(first.Values[input] * 0.5, 6)}";
            _ = new ColumnCase(solver, $"{inputs} {input.Column}={other}");
            Assert.Equal(first.Values.Numbers, new ColumnCase(solver, inputs, new Working()).Values.Numbers);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Extreme_inputs_give_a_reason_or_sound_outputs(string solver, string inputs)
    {
        var solved = new ColumnCase(solver, inputs);
        var usual = (double[])solved.Given.Numbers.Clone();
        var numbers = solved
            .Solver.Declaration.Inputs.Where(input =>
                input.Kind == FieldKind.Number && (solved.Given.Has(input) || input.Default > 0)
            )
            .ToArray();
        var random = new Random(3);
        var good = 0;
        for (var count = 0; count < 300; count++)
        {
            usual.CopyTo(solved.Given.Numbers, 0);
            foreach (var input in random.GetItems(numbers, 1 + count % 3))
            {
                solved.Given[input] = Extremes[random.Next(Extremes.Length)];
            }

            solved.Run();
            if (solved.UnsolvedReason is null)
            {
                good++;
                Assert.All(solved.Solver.Declaration.Outputs, output =>
                    Assert.InRange(solved.Values[output], 0, double.MaxValue)
                );
            }
        }

        Assert.InRange(good, 50, 299);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_worn_pipe_carries_what_a_smaller_one_does_and_keeps_its_mass(string solver, string inputs)
    {
        var whole = new ColumnCase(solver, inputs);
        var worn = new ColumnCase(solver, inputs + " wall_loss_mm=1.5");
        var smaller = new ColumnCase(solver, inputs + " diameter_mm=315.5 thickness_mm=8.8");
        foreach (var output in worn.Solver.Declaration.Outputs.Where(output => output.Name != "gap"))
        {
            var expected = output.Name switch
            {
                "mass" or "volume" => whole.Values[output],
                "load_per_volume" => smaller["collapse_load_kn"] / whole["volume_m3"],
                _ => smaller.Values[output],
            };
            Assert.Equal(expected, worn.Values[output], 1e-4 * expected);
        }

        Assert.Equal(
            "wall_loss must be under the thickness",
            new ColumnCase(solver, inputs + " wall_loss_mm=10.3").UnsolvedReason
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_wall_is_thick_under_a_ratio_of_19_after_its_loss(string solver, string inputs)
    {
        Assert.Contains("thick_wall", new ColumnCase(solver, inputs + " thickness_mm=17").Warnings);
        Assert.DoesNotContain(
            "thick_wall",
            new ColumnCase(solver, inputs + " thickness_mm=17 wall_loss_mm=1").Warnings
        );
        Assert.DoesNotContain(
            "thick_wall",
            new ColumnCase(solver, inputs + " diameter_mm=380 thickness_mm=20").Warnings
        );
    }

    [Fact]
    public void An_absurd_arch_is_unsolved_or_has_the_load_of_its_closed_form()
    {
        double[] diameters = [318.5, 1e9, 1e30, 1e100];
        double[] spans = [1e102, 1e12, 4000, 1, 1e-3, 1e-12, 1e-100];
        double[] thicknesses = [10.3, 1e-9];
        var arches =
            from diameter in diameters
            from span in spans
            from thickness in thicknesses
            select (diameter, span, thickness);
        foreach (var (diameter, span, thickness) in arches)
        {
            var flat = new ColumnCase(
                "arch",
                $"diameter_mm={diameter} thickness_mm={thickness} span_mm={span} grade=STK400 half_angle_deg=1e-120"
            );
            Assert.Equal(span < diameter / 10, flat.UnsolvedReason is not null);
            if (flat.UnsolvedReason is null)
            {
                var meanDiameter = diameter - thickness;
                var modulus = thickness * (meanDiameter * meanDiameter + thickness * thickness / 3);
                Assert.Equal(1, flat["collapse_load_kn"] / (8 * 235 * modulus / span / 1e3), 1e-6);
            }
        }
    }

    [Theory]
    [InlineData("pipe-beam", "velocity_m_s=2")]
    [InlineData("pipe-beam", "dent_law=ellinas")]
    [InlineData("arch-impact", "rise_ratio=0.2")]
    public void The_curves_absorb_the_impactors_energy_and_momentum(string solver, string change)
    {
        var working = new Working();
        var solved = new ColumnCase(solver, Pipe + Boulder + change, working);
        var (mass, velocity) = (solved["impactor_mass_kg"], solved["velocity_m_s"]);
        var (curve, history) = (Series("load-displacement"), Series("time-history"));

        // kN·mm is J and kN·ms is N·s. The tolerance is the trapezoid rule's on 40 steps.
        Assert.Equal(1, Area(curve["displacement"], curve["load"]) / (mass * velocity * velocity / 2), 1e-3);
        Assert.Equal(1, Area(history["time"], history["load"]) / (mass * velocity), 1e-3);
        Assert.Equal(1, Area(history["time"], history["velocity"]) / solved["total_displacement_mm"], 1e-3);

        Dictionary<string, IReadOnlyList<double>> Series(string name) =>
            working
                .Curves.Single(each => each.Name == name)
                .Series.ToDictionary(each => each.Name, each => each.Values);
    }

    private static double Area(IReadOnlyList<double> x, IReadOnlyList<double> y) =>
        Enumerable.Range(1, x.Count - 1).Sum(i => (x[i] - x[i - 1]) * (y[i] + y[i - 1]) / 2);
}
