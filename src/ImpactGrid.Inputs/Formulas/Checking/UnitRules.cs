using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas.Parsing;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>Refuses amounts of the wrong kind, and says what the likely slip was.</summary>
internal sealed class UnitRules(FormulaText source, SymbolTable symbols)
{
    /// <summary>The numbers with a unit that have been read so far.</summary>
    public List<NumberSyntax> Quantities { get; } = [];

    /// <param name="reason">Words that follow the kind, such as "like the other side".</param>
    public void Require(Syntax syntax, Amount amount, Dimension expected, string reason, string? cure = null)
    {
        if (amount.Dimension.IsLike(expected) || amount.IsPlainZero)
        {
            return;
        }

        var found = $"this is {amount.Dimension}";
        if (IsPlainNumber(syntax))
        {
            var unit = new ScaledUnit(1, expected).SymbolForResult([.. symbols.All.Select(symbol => symbol.Unit)]);
            found = $"{source[syntax.Place]} needs a unit, such as {unit ?? expected.BaseSymbol}";
        }

        var hint = UnitTakenForName() ?? UnknownUnit(amount.Dimension.Times(expected, -1)) ?? cure;
        hint ??= AngleCure(amount.Dimension.Times(expected, -1));
        throw source.Problem(syntax.Place, $"Expected {expected}{reason}, but {found}. {hint}".TrimEnd());
    }

    /// <summary>Checks that two amounts are of one kind, and gives the unit in which they meet.</summary>
    public ScaledUnit Match(Syntax firstSyntax, Amount first, Syntax secondSyntax, Amount second)
    {
        if (first.IsPlainZero || (IsPlainNumber(firstSyntax) && !second.Dimension.IsNone))
        {
            Require(firstSyntax, first, second.Dimension, $", like {Suggestion.Quote(source[secondSyntax.Place])}");
        }
        else
        {
            Require(secondSyntax, second, first.Dimension, $", like {Suggestion.Quote(source[firstSyntax.Place])}");
        }

        return Amount.CommonUnit(first, second);
    }

    public static bool IsPlainNumber(Syntax syntax) =>
        syntax is NumberSyntax { Unit: "" } or UnarySyntax { Operand: NumberSyntax { Unit: "" } };

    private static string? AngleCure(Dimension excess) =>
        !excess.IsNone && excess.Times(Dimension.Angle, -excess.PowerOf("rad")).IsNone
            ? "An angle has a unit: multiply by 1 deg or 1 rad to make one, and divide to get a plain number."
            : null;

    private static string? UnknownUnit(Dimension excess) =>
        excess.UnknownBases.FirstOrDefault() is { } name
            ? $"{Suggestion.Quote(name)} is not a known unit, so it converts only to itself."
            : null;

    private string? UnitTakenForName()
    {
        foreach (var quantity in Quantities)
        {
            var names = quantity.Unit.Split('*', '/').Select(part => part.Split('^')[0]);
            if (names.FirstOrDefault(name => symbols.Find(name)?.Name == name) is { } name)
            {
                return $"In {Suggestion.Quote(source[quantity.Place])}, {name} is read as a unit. "
                    + $"For the name {name}, write * or / before it with a space on each side.";
            }
        }

        return null;
    }
}
