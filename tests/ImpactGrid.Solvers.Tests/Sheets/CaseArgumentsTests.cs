using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.Solvers.Tests.Sheets;

public class CaseArgumentsTests
{
    private static readonly string[] Frame =
    [
        "column_height=15 cm",
        "column_width=10mm",
        "column_depth=1.6mm",
        "beam_mass=3.55kg",
    ];

    [Theory]
    [InlineData("velocity: The input is missing")]
    [InlineData("velocity: 1 needs a unit", "velocity=1")]
    [InlineData("'velocty' is not an input. Did you mean velocity?", "velocty=1m/s")]
    [InlineData("'m/s' is not name=value. Put quotes", "velocity=1m/s", "m/s")]
    [InlineData("'--jsno' is not an option", "velocity=1m/s", "--jsno")]
    [InlineData("velocity: The input is given twice", "velocity=1m/s", "Velocity=2m/s")]
    [InlineData("velocity: -1 m/s is out of range", "velocity=-1m/s")]
    [InlineData("material: 'coper' is not a choice. Did you mean copper?", "velocity=1m/s", "material=coper")]
    public void One_slip_gives_one_problem(string message, params string[] more)
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            CaseArguments.Read(SolverCatalog.BuiltIn.Require("portal-frame"), [.. Frame, .. more])
        );
        Assert.StartsWith(message, Assert.Single(refusal.Problems).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.1 + 0.2, 15, "0.3")]
    [InlineData(86666666.7, 6, "86666700")]
    [InlineData(-0.0, 6, "0")]
    [InlineData(1.23456789e-7, 6, "1.23457e-7")]
    public void A_number_is_shown_with_its_significant_digits(double value, int digits, string text) =>
        Assert.Equal(text, Digits.Significant(value, digits));
}
