namespace ImpactGrid.Inputs.Formulas.Terms;

/// <summary>A part of a checked formula that gives a number. Evaluating one allocates nothing.</summary>
internal abstract class NumberTerm
{
    public abstract double Of(in Slots slots);
}

internal sealed class Constant(double value) : NumberTerm
{
    public double Value => value;

    public override double Of(in Slots slots) => value;
}

internal sealed class StoredNumber(int slot) : NumberTerm
{
    public static NumberTerm For(Symbol symbol) =>
        symbol.Unbounded is { } unbounded ? new UnboundedNumber(symbol.Slot, unbounded) : new StoredNumber(symbol.Slot);

    public override double Of(in Slots slots) => slots.Numbers[slot];
}

internal sealed class UnboundedNumber(int slot, Unbounded unbounded) : NumberTerm
{
    public override double Of(in Slots slots)
    {
        var stored = slots.Numbers[slot];
        return double.IsNaN(stored) && double.IsNaN(slots.Numbers[unbounded.WitnessSlot]) ? unbounded.Infinity : stored;
    }
}

internal sealed class Sum(NumberTerm left, NumberTerm right) : NumberTerm
{
    public override double Of(in Slots slots) => left.Of(slots) + right.Of(slots);
}

internal sealed class Difference(NumberTerm left, NumberTerm right) : NumberTerm
{
    public override double Of(in Slots slots) => left.Of(slots) - right.Of(slots);
}

internal sealed class Product(NumberTerm left, NumberTerm right) : NumberTerm
{
    public override double Of(in Slots slots) => left.Of(slots) * right.Of(slots);
}

internal sealed class Quotient(NumberTerm left, NumberTerm right) : NumberTerm
{
    public override double Of(in Slots slots) => left.Of(slots) / right.Of(slots);
}

/// <summary>A value in another unit, freed of the error that converting or computing it has left.</summary>
internal sealed class Converted(NumberTerm term, double factor) : NumberTerm
{
    public override double Of(in Slots slots) => Roundoff.Remove(term.Of(slots) * factor);
}

internal sealed class FunctionOfOne(Func<double, double> function, NumberTerm argument) : NumberTerm
{
    public override double Of(in Slots slots) => function(argument.Of(slots));
}

internal sealed class FunctionOfTwo(Func<double, double, double> function, NumberTerm first, NumberTerm second)
    : NumberTerm
{
    public override double Of(in Slots slots) => function(first.Of(slots), second.Of(slots));
}

internal sealed class ChosenNumber(ConditionTerm condition, NumberTerm then, NumberTerm otherwise) : NumberTerm
{
    public override double Of(in Slots slots) =>
        condition.Test(slots, []).Holds switch
        {
            true => then.Of(slots),
            false => otherwise.Of(slots),
            null => double.NaN,
        };
}
