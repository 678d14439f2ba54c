using ImpactGrid.Inputs.Formulas.Terms;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>A checked part of a formula that gives a number, with the unit that the number is in.</summary>
internal sealed record Amount(NumberTerm Term, ScaledUnit Unit)
{
    public Dimension Dimension => Unit.Dimension;

    /// <summary>Zero is zero in every unit, so it needs none.</summary>
    public bool IsPlainZero => Term is Constant { Value: 0 } && Dimension.IsNone;

    private bool IsStored => Term is StoredNumber or UnboundedNumber;

    /// <summary>Computes the term at once if all its operands are constants.</summary>
    public static Amount Of(NumberTerm term, ScaledUnit unit, params Amount[] operands) =>
        new(operands.All(operand => operand.Term is Constant) ? new Constant(term.Of(default)) : term, unit);

    /// <summary>
    /// The unit in which two amounts of one kind are added or compared. It does not depend on which comes first. A
    /// stored value's unit is preferred, so that the value is used as it is, and then a constant's.
    /// </summary>
    public static ScaledUnit CommonUnit(Amount first, Amount second) =>
        new[] { first, second }
            .OrderBy(amount => amount.IsPlainZero)
            .ThenByDescending(amount => amount.IsStored)
            .ThenByDescending(amount => amount.Term is Constant)
            .ThenBy(amount => amount.Unit.Size)
            .First()
            .Unit;

    /// <summary>In another unit of its kind, for further arithmetic.</summary>
    public Amount In(ScaledUnit unit) => FactorTo(unit) == 1 ? this with { Unit = unit } : Converted(unit);

    /// <summary>In a unit of its kind and without roundoff, for a result, a comparison or a whole number.</summary>
    public Amount Settled(ScaledUnit unit) => IsStored ? In(unit) : Converted(unit);

    private Amount Converted(ScaledUnit unit) => Of(new Converted(Term, FactorTo(unit)), unit, this);

    private double FactorTo(ScaledUnit unit) => Roundoff.Remove(Unit.Size / unit.Size);
}
