using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas;

namespace ImpactGrid.Inputs.Tests.Formulas;

public class FormulaTests
{
    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", "", 6.5)]
    [InlineData("-2^2", "", -4)]
    [InlineData("2^3^2", "", 512)]
    [InlineData("2^-1 + 8 / 4 / 2 - 1 - 1", "", -0.5)]
    [InlineData("=diameter / t", "", 40)]
    [InlineData("２ × (t ＋ 5 ㎜)²", "mm2", 450)]
    [InlineData("2 t", "kg", 2000)]
    [InlineData("2 * t", "mm", 20)]
    [InlineData("3 m / diameter", "", 7.5)]
    [InlineData("3 m/diameter", "", 7.5)]
    [InlineData("5 mm-2 mm", "mm", 3)]
    [InlineData("36 km/h * 2 s", "m", 20)]
    [InlineData("3 m^2 + 1 m2", "m2", 4)]
    [InlineData("1 m/min(2, 4)", "m", 0.5)]
    [InlineData("25% * diameter", "mm", 100)]
    [InlineData("ratio", "%", 30)]
    [InlineData("sqrt(t * 40 mm)", "cm", 2)]
    [InlineData("(8 m3)^(1/3)", "m", 2)]
    [InlineData("sqrt(8 kN/m) / sqrt(mass)", "Hz", 4)]
    [InlineData("sin(angle) + cos(pi) + tan(45 deg)", "", 0.5)]
    [InlineData("atan(1)", "deg", 45)]
    [InlineData("log(exp(2)) + log10(1000)", "", 5)]
    [InlineData("max(0, t - 1 m) + min(span, diameter, 2 m) + abs(-t)", "mm", 410)]
    [InlineData("round(2.5) + round(-0.5) + floor(-0.5) + ceil(0.1)", "", 2)]
    [InlineData("if(support == half-fixed and not span > 2 m, t, 0)", "mm", 10)]
    [InlineData("mass * price + 1 t * 5 yen/kg", "yen", 105_000)]
    public void A_formula_gives_what_is_worked_by_hand(string text, string unit, double expected) =>
        Assert.Equal(expected, Names.Number(text, unit));

    [Fact]
    public void Decimals_that_binary_cannot_hold_still_meet_their_limits()
    {
        Assert.Equal(1100, Names.Number("span", "mm"));
        Assert.Equal(3, Names.Number("floor(ratio / 0.1)", ""));
        Assert.True(Names.Test("ratio == 0.1 + 0.2 and span <= 1100 mm and 3 * ratio >= 0.9").Holds);
        Assert.False(Names.Test("ratio >= 0.30000000000001").Holds);
    }

    [Theory]
    [InlineData("mass / span", "kg/m")]
    [InlineData("2 * t + span", "mm")]
    [InlineData("diameter * t", "mm2")]
    [InlineData("mass * (4 m/s)^2 / 2", "kJ")]
    [InlineData("10 kN * span", "kN*m")]
    [InlineData("span / t", "")]
    [InlineData("mass * price", "yen")]
    public void A_result_with_no_stated_unit_gets_one_that_suits_it(string text, string unit) =>
        Assert.Equal(unit, Formula.ReadNumber(text, Names.Symbols, unit: null).Unit);

    [Theory]
    [InlineData("span + mass > 1 m", "mass", "Expected a length, like 'span', but this is a mass")]
    [InlineData("span > 5", "5", "needs a unit, such as m")]
    [InlineData("2 + span > 1 m", "2", "needs a unit")]
    [InlineData("1 < spam", "spam", "Did you mean span?")]
    [InlineData("sqr(ratio) > 1", "sqr", "Did you mean sqrt?")]
    [InlineData("log(span) > 1", "span", "Expected a plain number for log")]
    [InlineData("round(span) > 1 m", "span", "Name the step")]
    [InlineData("round(ratio, 2) > 1", "2", "only one value")]
    [InlineData("span^ratio > 1", "ratio", "so that the result has one unit")]
    [InlineData("angle > ratio", "ratio", "An angle has a unit")]
    [InlineData("span > 2 t", "2 t", "t is read as a unit")]
    [InlineData("span > 2 diameter", "2 diameter", "write * or / before it")]
    [InlineData("loss > 5", "5", "needs a unit, since loss is in %")]
    [InlineData("span > 5 mtr", "5 mtr", "not a known unit")]
    [InlineData("max(ratio, 1,500) > 1", "1,500", "one number or two")]
    [InlineData("span > 4 m2^0.5", "4 m2", "Put the value in brackets")]
    [InlineData("ratio > 1 / 0", "1 / 0", "no finite value")]
    [InlineData("ratio > * 2", "*", "Expected a number, a name or an opening bracket")]
    [InlineData("ratio > 1 && ratio < 2", "&", "Write and")]
    [InlineData("ratio > 1 or span", "span", "Expected a comparison")]
    [InlineData("(ratio > 1) + 1 > 0", "(ratio > 1)", "this is a condition")]
    [InlineData("support + 1 > 0", "support", "holds text")]
    [InlineData("mean(std(span)) > 1 m", "std(span)", "not inside another")]
    [InlineData("quantile(span, 95) > 1 m", "95", "between 0 and 1")]
    [InlineData("System.IO(1) > 0", "System.IO", "there is none named")]
    public void An_error_points_at_its_place_and_says_what_was_expected(string text, string marked, string cause)
    {
        var lines = Assert.Throws<BadInputException>(() => Names.Test(text)).Message.Split('\n');

        Assert.Contains(cause, lines[0], StringComparison.Ordinal);
        Assert.Equal(marked, lines[1][lines[2].IndexOf('^', StringComparison.Ordinal)..lines[2].Length]);
    }

    [Fact]
    public void A_formula_is_read_up_to_the_limits_and_refused_beyond_them()
    {
        static string Nested(int depth) => new string('(', depth) + "ratio" + new string(')', depth);
        static string Refusal(string text) => Assert.Throws<BadInputException>(() => Names.Number(text, "")).Message;
        var longest = string.Join('+', Enumerable.Repeat("t", Formula.MaxLength / 2));

        Assert.Equal(0.3, Names.Number(Nested(Formula.MaxDepth), ""));
        Assert.Equal(10 * Formula.MaxLength / 2, Names.Number(longest, "mm"));
        Assert.Contains("nested more than 32", Refusal(Nested(Formula.MaxDepth + 1)), StringComparison.Ordinal);
        Assert.Contains("nested more than 32", Refusal(new string('-', 1000) + "1"), StringComparison.Ordinal);
        Assert.Contains("limit of 2,000", Refusal(longest + "+t"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_product_of_small_units_does_not_underflow()
    {
        var text = string.Join('*', Enumerable.Repeat("t*t/1e-4/(1 m2)", 120));
        Assert.Equal(1, Names.Number(text, ""), 1e-12);
    }

    [Theory]
    [InlineData("diameter > 320 mm", true, 0.25)]
    [InlineData("0.5 m < diameter", false, -0.2)]
    [InlineData("diameter > 0.5 m or mass >= 400 kg", true, 0.25)]
    [InlineData("diameter > 0.5 m and mass >= 400 kg", false, -0.2)]
    [InlineData("not 320 mm < diameter < 0.5 m", false, -0.2)]
    [InlineData("diameter_mm < 500", true, 0.2)]
    [InlineData("t < diameter", true, 0.975)]
    [InlineData("span < sway", true, double.PositiveInfinity)]
    [InlineData("1 - sway / span > 0", false, double.NegativeInfinity)]
    [InlineData("gap > t or diameter > 320 mm", true, 0.25)]
    [InlineData("gap > t and diameter > 0.5 m", false, -0.2)]
    [InlineData("gap > t or diameter > 0.5 m", null, double.NaN)]
    [InlineData("not gap > t", null, double.NaN)]
    [InlineData("sway > 2 * sway", null, double.NaN)]
    public void A_margin_is_positive_where_a_condition_holds(string text, bool? holds, double margin)
    {
        var verdict = Names.Test(text);

        Assert.Equal(holds, verdict.Holds);
        Assert.Equal(margin, verdict.Margin, 1e-12);
    }

    [Fact]
    public void Each_comparison_can_be_given_its_own_scale()
    {
        var condition = Formula.ReadCondition("diameter > 0.5 m or not mass < 520 kg", Names.Symbols);

        Assert.Equal((-100, 20), (condition.DifferenceOf(0, Names.Values), condition.DifferenceOf(1, Names.Values)));
        Assert.Equal(-2, condition.Test(Names.Values, [50, 4]).Margin);
    }

    [Fact]
    public void A_statistic_is_left_to_the_caller()
    {
        var formula = Formula.ReadNumber("mean(2 * t) + quantile(span, 95%)", Names.Symbols, "mm");
        var values = new Slots([.. Names.Values.Numbers], Names.Values.Texts);
        foreach (var aggregate in formula.Aggregates)
        {
            values.Numbers[aggregate.Slot] = aggregate.Argument.NumberOf(values);
        }

        Assert.Equal([AggregateKind.Mean, AggregateKind.Quantile], formula.Aggregates.Select(each => each.Kind));
        Assert.Equal((0.95, 1120), (formula.Aggregates[1].Level, formula.NumberOf(values)));
    }
}
