using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas.Parsing;
using ImpactGrid.Inputs.Formulas.Terms;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>The operators and functions on numbers: what each computes, and what it does to units.</summary>
/// <param name="check">Checks an operand.</param>
internal sealed class Arithmetic(FormulaText source, UnitRules units, Func<Syntax, Amount> check)
{
    private static readonly string[] Functions =
    [
        "sqrt",
        "abs",
        "exp",
        "log",
        "log10",
        "sin",
        "cos",
        "tan",
        "atan",
        "min",
        "max",
        "floor",
        "ceil",
        "round",
        "if",
    ];

    public Amount Apply(UnarySyntax syntax)
    {
        var operand = check(syntax.Operand);
        return syntax.Operator == "-" ? Map(operand, value => -value, operand.Unit) : operand;
    }

    public Amount Apply(BinarySyntax syntax)
    {
        var (left, right) = (check(syntax.Left), check(syntax.Right));
        switch (syntax.Operator)
        {
            case "*":
                return InRange(
                    Amount.Of(new Product(left.Term, right.Term), left.Unit.Times(right.Unit, 1), left, right)
                );
            case "/":
                return InRange(
                    Amount.Of(new Quotient(left.Term, right.Term), left.Unit.Times(right.Unit, -1), left, right)
                );
            case "^":
                return Power(syntax, left, right);
            default:
                var unit = units.Match(syntax.Left, left, syntax.Right, right);
                var (first, second) = (left.In(unit).Term, right.In(unit).Term);
                NumberTerm term = syntax.Operator == "+" ? new Sum(first, second) : new Difference(first, second);
                return Amount.Of(term, unit, left, right);
        }
    }

    public Amount Apply(CallSyntax call) =>
        call.Function switch
        {
            "sqrt" => Root(OnlyArgument(call)),
            "abs" => Magnitude(OnlyArgument(call)),
            "exp" => Map(Plain(call), Math.Exp, ScaledUnit.None),
            "log" => Map(Plain(call), Math.Log, ScaledUnit.None),
            "log10" => Map(Plain(call), Math.Log10, ScaledUnit.None),
            "sin" => Map(Radians(call), Math.Sin, ScaledUnit.None),
            "cos" => Map(Radians(call), Math.Cos, ScaledUnit.None),
            "tan" => Map(Radians(call), Math.Tan, ScaledUnit.None),
            "atan" => Map(Plain(call), Math.Atan, ScaledUnit.Radian),
            "floor" => Whole(call, Math.Floor),
            "ceil" => Whole(call, Math.Ceiling),
            "round" => Whole(call, value => Math.Round(value, MidpointRounding.AwayFromZero)),
            "min" => Extreme(call, Math.Min),
            "max" => Extreme(call, Math.Max),
            _ => throw source.Problem(
                call.Place with
                {
                    End = call.Place.Start + call.Function.Length,
                },
                $"Expected a function, but there is none named {Suggestion.Quote(call.Function)}. "
                    + (call.Function == "ln" ? "Write log." : Suggestion.For(call.Function, Functions))
            ),
        };

    private static Amount Map(Amount argument, Func<double, double> function, ScaledUnit unit) =>
        Amount.Of(new FunctionOfOne(function, argument.Term), unit, argument);

    private static Amount Magnitude(Amount amount) => Map(amount, Math.Abs, amount.Unit);

    private static Amount Root(Amount amount) => Map(amount, Math.Sqrt, ScaledUnit.None.Times(amount.Unit, 0.5));

    // The size of a unit such as mm^200 could not be held, so a long product moves to base units on its way.
    private static Amount InRange(Amount amount) =>
        amount.Unit.Size is > 1e-30 and < 1e30 ? amount : amount.In(amount.Unit.Base);

    private Amount Power(BinarySyntax syntax, Amount basis, Amount exponent)
    {
        units.Require(syntax.Right, exponent, Dimension.None, " as an exponent");
        exponent = exponent.In(ScaledUnit.None);
        if (exponent.Term is Constant { Value: 2 })
        {
            return InRange(Map(basis, value => value * value, ScaledUnit.None.Times(basis.Unit, 2)));
        }

        var unit = ScaledUnit.None;
        if (!basis.Dimension.IsNone)
        {
            var power = exponent.Term is Constant { Value: > -100 and < 100 } constant
                ? constant.Value
                : throw source.Problem(
                    syntax.Right.Place,
                    $"Expected a number below 100 as the exponent of {basis.Dimension}, so that the result has one "
                        + "unit. For any other exponent, first divide by a unit, as in (span / 1 m) ^ n."
                );
            unit = unit.Times(basis.Unit.Base, power);
        }

        var term = new FunctionOfTwo(Math.Pow, basis.In(basis.Unit.Base).Term, exponent.Term);
        return Amount.Of(term, unit, basis, exponent);
    }

    private Amount OnlyArgument(CallSyntax call) =>
        call.Arguments is [var only]
            ? check(only)
            : throw source.Problem(call.Arguments[1].Place, $"Expected only one value for {call.Function}.");

    private Amount Plain(CallSyntax call, string cure = "Divide it by a unit, as in span / 1 m.")
    {
        var argument = OnlyArgument(call);
        units.Require(call.Arguments[0], argument, Dimension.None, $" for {call.Function}", cure);
        return argument.In(ScaledUnit.None);
    }

    private Amount Radians(CallSyntax call)
    {
        var argument = OnlyArgument(call);
        if (!argument.Dimension.IsNone)
        {
            units.Require(call.Arguments[0], argument, Dimension.Angle, $" or a plain number for {call.Function}");
        }

        return argument.In(argument.Unit.Base);
    }

    // Rounding a length would give one result in mm and another in m, so the formula has to say which it means.
    private Amount Whole(CallSyntax call, Func<double, double> function)
    {
        var argument = Plain(call, $"Name the step, as in {call.Function}(span / 10 mm) * 10 mm.");
        return Map(argument.Settled(ScaledUnit.None), function, ScaledUnit.None);
    }

    private Amount Extreme(CallSyntax call, Func<double, double, double> function)
    {
        if (call.Arguments.Count < 2)
        {
            throw source.Problem(call.Place, $"Expected two values or more for {call.Function}.");
        }

        var (model, extreme) = (call.Arguments[0], check(call.Arguments[0]));
        foreach (var syntax in call.Arguments.Skip(1))
        {
            var other = check(syntax);
            var unit = units.Match(model, extreme, syntax, other);
            model = extreme.IsPlainZero ? syntax : model;
            var term = new FunctionOfTwo(function, extreme.In(unit).Term, other.In(unit).Term);
            extreme = Amount.Of(term, unit, extreme, other);
        }

        return extreme;
    }
}
