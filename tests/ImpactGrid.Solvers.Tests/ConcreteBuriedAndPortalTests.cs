using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests;

/// <summary>What concrete-beam, buried-pipe and portal-frame must all do.</summary>
public class ConcreteBuriedAndPortalTests
{
    private const string Blow =
        "span=1100mm damping_ratio=0.05 impactor_mass=30kg velocity=3m/s pulse_duration=1ms load_position=0.4";
    private const string Wall =
        "diameter=114.3mm thickness=2mm youngs_modulus=205GPa yield_stress=235MPa hardening_ratio=0.003 fibers=5";
    private const string Frame =
        "column_height=150mm column_width=10mm column_depth=1.6mm beam_mass=3.55kg base_mass=40kg velocity=1m/s";

    private static readonly string[] Extremes =
    [
        "0",
        "1e-320",
        "1e-300",
        "1e-150",
        "1e-30",
        "1e-9",
        "0.9999999999999999",
        "1e9",
        "1e30",
        "1e150",
        "1e300",
        "1.7e308",
    ];

    [Theory]
    [InlineData("concrete-beam")]
    [InlineData("buried-pipe")]
    [InlineData("portal-frame")]
    public void It_matches_the_separate_implementation_to_a_millionth(string solver)
    {
        var expected = File.ReadAllLines(Repository.Reference($"{solver}.expected.csv"))
            .Select(line => line.Split(','))
            .ToList();
        var cases = TypedCase.OfReference(SolverCatalog.BuiltIn.Require(solver)).ToList();
        Assert.Equal(expected.Count - 1, cases.Count);
        foreach (var (solved, cells) in cases.Zip(expected.Skip(1)))
        {
            Assert.Null(solved.UnsolvedReason);
            foreach (var (column, cell) in expected[0].Zip(cells))
            {
                if (double.TryParse(cell, CultureInfo.InvariantCulture, out var number))
                {
                    Assert.Equal(number, solved[column], 1e-6 * Math.Abs(number));
                }
                else
                {
                    Assert.Equal(cell, double.IsNaN(solved[column]) ? "" : solved.Text(column));
                }
            }
        }
    }

    [Theory]
    [InlineData("concrete-beam", $"{Blow} flexural_rigidity=363kN*m2 mass_per_length=69kg/m design_load=50kN")]
    [InlineData("concrete-beam", $"{Blow} flexural_rigidity=363kN*m2 mass_per_length=69kg/m pulse=half-sine modes=3")]
    [InlineData(
        "concrete-beam",
        $"{Blow} pulse=triangle width=130mm depth=200mm steel_area=265mm2 steel_depth=170mm "
            + "concrete_modulus=19GPa tensile_strength=2.5MPa prestress=9kN"
    )]
    [InlineData("buried-pipe", $"{Wall} diameter_change=5mm velocity=1m/s")]
    [InlineData(
        "portal-frame",
        $"{Frame} yield_stress=220MPa youngs_modulus=205GPa elastic_slope=1 plastic_slope=0.1 hardening_ratio=0.01"
    )]
    [InlineData("portal-frame", $"{Frame} material=copper plastic_intercept=1 rounding_constant=0.1")]
    public void Extreme_inputs_give_finite_numbers_or_a_reason_and_the_same_with_the_working(
        string solver,
        string usual
    )
    {
        var (random, solvedCount) = (new Random(3), 0);
        var outputs = SolverCatalog
            .BuiltIn.Require(solver)
            .Declaration.Outputs.Where(output => !output.HoldsText)
            .ToList();
        for (var trial = 0; trial < 300; trial++)
        {
            var inputs = string.Join(
                ' ',
                usual
                    .Split(' ')
                    .Select(word => random.Next(7) == 0 ? Stretch(word, Extremes[random.Next(Extremes.Length)]) : word)
            );
            try
            {
                var working = new Working();
                var (plain, shown) = (new TypedCase(solver, inputs), new TypedCase(solver, inputs, working));
                Assert.True(
                    (plain.UnsolvedReason is null) == (shown.UnsolvedReason is null),
                    $"{inputs}: {shown.UnsolvedReason}"
                );
                if (plain.UnsolvedReason is null)
                {
                    solvedCount++;
                    Assert.All(outputs, output =>
                        Assert.True(
                            double.IsFinite(plain[output.Column])
                                || (output.Optional && double.IsNaN(plain[output.Column])),
                            inputs
                        )
                    );
                    Assert.True(
                        working
                            .Curves.SelectMany(curve => curve.Series)
                            .All(series => series.Values.All(double.IsFinite)),
                        inputs
                    );
                }
            }
            catch (BadInputException refused)
            {
                Assert.Contains("out of range", refused.Message, StringComparison.Ordinal);
            }
        }

        Assert.InRange(solvedCount, 60, 300);
    }

    /// <summary>Replaces the number of a quantity. Words and counts stay.</summary>
    private static string Stretch(string word, string number)
    {
        var (name, value) = (word.Split('=')[0], word.Split('=')[1]);
        return char.IsDigit(value[0]) && name is not ("modes" or "fibers")
            ? $"{name}={number}{string.Concat(value.SkipWhile(letter => !char.IsLetter(letter)))}"
            : word;
    }
}
