using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Conditions;

public class ConditionTests
{
    private static readonly Declaration Toy = new ToySolver().Declaration;

    private readonly FormulaScope scope = new(Toy, new OwnNames(Toy));

    [Theory]
    [InlineData("span >= 0.8 m", "span_mm GreaterOrEqual 800")]
    [InlineData("0.8 m<span", "span_mm Greater 800")]
    [InlineData("span_mm ≦ 50", "span_mm LessOrEqual 50")]
    [InlineData("Rise Ratio　＞　４０％", "rise_ratio Greater 0.4")]
    [InlineData("rise < span", "rise_mm Less span_mm")]
    [InlineData("support = 'Half Fixed'", "support Equal half-fixed")]
    [InlineData("fixed != support", "support NotEqual fixed")]
    [InlineData("pipe == φ500×9", "pipe Equal 500.0x9.0")]
    public void A_comparison_is_read_in_its_columns_unit(string text, string expected)
    {
        var read = scope.ReadCondition(text);
        Assert.Equal(expected, $"{read.Column} {read.Comparison} {read.Limit}{read.OtherColumn}{read.Word}");
    }

    [Theory]
    [InlineData("span > 50", "needs a unit")]
    [InlineData("span > 5 kN", "this is a force")]
    [InlineData("spam > 5 m", "Did you mean span?")]
    [InlineData("1 m < span > 2 m", "Expected one comparison")]
    [InlineData("span => 1 m", "but found '>'")]
    [InlineData("span > area", "Expected a length")]
    [InlineData("support > fixed", "no order")]
    [InlineData("support == fxed", "Did you mean fixed?")]
    public void A_bad_comparison_is_refused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => scope.ReadCondition(text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Any_text_gives_a_condition_or_a_clear_error() =>
        Assert.InRange(
            Fuzz.Mutations(8, 4000, "span >= 0.8 m", "1 < rise_ratio", "support == \"fixed\"", "pipe != 500x9")
                .Count(text => Fuzz.Survives(text, () => scope.ReadCondition(text))),
            100,
            3900
        );
}
