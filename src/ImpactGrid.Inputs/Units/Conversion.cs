using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Units;

/// <summary>The exact factor from a unit that a user wrote to the unit of a field.</summary>
public sealed class Conversion
{
    public static readonly Conversion Identity = new(1);

    private readonly double numerator;
    private readonly double denominator;

    private Conversion(Ratio factor) =>
        (Factor, numerator, denominator) = (factor, (double)factor.Numerator, (double)factor.Denominator);

    public Ratio Factor { get; }

    /// <exception cref="BadInputException">The unit is unknown or of another kind.</exception>
    public static Conversion From(string symbol, Unit target) =>
        Find(symbol, target) ?? throw new BadInputException(Explain(symbol, target));

    public static Conversion? Find(string symbol, Unit target)
    {
        if (Unit.Spell(symbol) == Unit.Spell(target.Symbol))
        {
            return Identity;
        }

        if (UnitParser.Parse(symbol) is not { } from || UnitParser.Parse(target.Symbol) is not { } to)
        {
            return null;
        }

        var given = from.IsWeight && !from.IsLike(to) && to.Time == 0 ? from.Times(UnitTable.Gravity, -1) : from;
        return given.IsLike(to) ? new Conversion(given.Size / to.Size) : null;
    }

    /// <param name="plain">A number as <see cref="Numeral"/> leaves it.</param>
    public double Apply(ReadOnlySpan<char> plain)
    {
        var value = ApplyToShort(plain) ?? (Ratio.Parse(plain) * Factor).ToDouble();

        // Adding zero turns -0 into 0.
        return double.IsFinite(value)
            ? value + 0.0
            : throw new BadInputException($"{Suggestion.Quote(plain)} is too large. Check its exponent.");
    }

    // Tables come through here for every cell. Whole numbers below 2^53 are exact as doubles, and dividing two of them
    // rounds only once.
    private double? ApplyToShort(ReadOnlySpan<char> plain)
    {
        const double Exact = 1L << 53;
        var (digits, divisor) = (0.0, denominator);
        var isFraction = false;
        var hasExponent = false;
        foreach (var letter in plain[0] is '+' or '-' ? plain[1..] : plain)
        {
            if (letter is 'e' or 'E')
            {
                hasExponent = true;
                break;
            }

            if (letter == '.')
            {
                isFraction = true;
                continue;
            }

            digits = digits * 10 + (letter - '0');
            divisor *= isFraction ? 10 : 1;
        }

        if (!hasExponent && digits * numerator < Exact && divisor < Exact)
        {
            return (plain[0] == '-' ? -digits : digits) * numerator / divisor;
        }

        return numerator == 1 && denominator == 1 ? double.Parse(plain, CultureInfo.InvariantCulture) : null;
    }

    private static string Explain(string symbol, Unit target)
    {
        var quoted = Suggestion.Quote(symbol);
        var (from, to) = (UnitParser.Parse(symbol), UnitParser.Parse(target.Symbol));
        var cure = (target.Symbol, to) switch
        {
            ("", _) => "Write a plain number or a percentage.",
            (_, null) => $"Write it in {target.Symbol}.",
            _ => $"Write it in {target.Symbol} or a unit of that kind.",
        };
        var startsWithDigitOrPunctuation = symbol is [(>= '(' and <= '?') or '~', ..];
        if (from is null && startsWithDigitOrPunctuation)
        {
            return $"{quoted} cannot follow a number. "
                + "Give one value; in a study, a list is [a, b] and a range is {from: a, to: b}.";
        }

        if (from is null)
        {
            return Typography.Key(symbol).Split('_').Any(part => part is "ton" or "tons" or "トン")
                ? $"{quoted} is ambiguous: a ton can be metric, short or long, and a mass or a force. "
                    + "Write t for 1000 kg, or tf for 1000 kgf."
                : $"{quoted} is not a known unit. {cure}";
        }

        return to is not null && from.Mass == 1 && from.Times(UnitTable.Gravity, 1).IsLike(to)
            ? $"{quoted} has a mass where a force belongs. "
                + $"Write kgf for kg, tf for t or lbf for lb, or use {target.Symbol}."
            : $"{quoted} measures {from.Kind}, which does not fit here. {cure}";
    }
}
