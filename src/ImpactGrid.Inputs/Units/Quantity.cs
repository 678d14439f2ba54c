using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Units;

/// <summary>
/// Reads a number with its unit, such as <c>2400 kgf/cm²</c>. Problems are thrown as <see cref="BadInputException"/>
/// with no place.
/// </summary>
public static class Quantity
{
    /// <summary>The value in the target unit.</summary>
    /// <param name="implied">The unit of a bare number, where a heading or a <c>unit</c> key gives one.</param>
    public static double Parse(string text, Unit target, Conversion? implied = null, MarkMeaning? meaning = null)
    {
        var (plain, symbol) = Numeral.Split(text, meaning);
        return ConversionOf(plain, symbol, target, implied).Apply(plain);
    }

    public static Ratio ParseExact(string text, Unit target, Conversion? implied = null)
    {
        var (plain, symbol) = Numeral.Split(text);
        var conversion = ConversionOf(plain, symbol, target, implied);
        return conversion.Apply(plain) == 0 ? 0 : Ratio.Parse(plain) * conversion.Factor;
    }

    public static long ParseWhole(string text, long min, long max)
    {
        if (Numeral.IsPlain(Typography.Fold(text), out var mayBeThousands) && mayBeThousands)
        {
            throw new BadInputException(
                $"{Suggestion.Quote(text)} is ambiguous: the point can be a thousands separator. Write only the digits."
            );
        }

        var value = ParseExact(text, Unit.None);
        return value.Denominator.IsOne && value.Numerator >= min && value.Numerator <= max
            ? (long)value.Numerator
            : throw new BadInputException(
                $"{Suggestion.Quote(text)} does not fit. Write a whole number from {min} to {max:N0}."
            );
    }

    /// <summary>A value as a user would write it, with every digit that it needs to read back the same.</summary>
    public static string Format(double value, Unit unit) =>
        string.Create(CultureInfo.InvariantCulture, $"{value} {unit.Symbol}").TrimEnd();

    private static Conversion ConversionOf(string plain, string symbol, Unit target, Conversion? implied)
    {
        if (symbol.Length > 0)
        {
            return Conversion.From(symbol, target);
        }

        if (implied is not null || target.Symbol.Length == 0)
        {
            return implied ?? Conversion.Identity;
        }

        var example = target.Symbol == "mm" ? $"{plain} m or {plain} mm" : $"{plain} {target.Symbol}";
        throw new BadInputException($"{plain} needs a unit. Write it as {example}, or in another unit.");
    }
}
