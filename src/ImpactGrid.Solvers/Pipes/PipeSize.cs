using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>A pipe's outside diameter and wall thickness, in millimeters.</summary>
public readonly record struct PipeSize(double Diameter, double Thickness)
{
    /// <summary>
    /// Reads <c>318.5x6.9</c>, <c>φ318.5×t6.9</c> or <c>12.75 x 0.375 in</c>. A unit at the end serves both numbers.
    /// </summary>
    /// <param name="implied">The unit that a heading gives; otherwise millimeters.</param>
    public static PipeSize Parse(string text, MarkMeaning? meaning = null, Conversion? implied = null)
    {
        var parts = Typography.Fold(text).Split('x', 'X', '×', '✕', '*');
        var diameter = parts[0].Trim(' ', 'φ', 'Φ', 'ϕ', 'ø', 'Ø', '⌀', '∅', 'ф', 'Ф').TrimStart('D', 'd', '=', ' ');
        var thickness = parts[^1].TrimStart(' ', 't', 'T', '=');
        if (parts.Length != 2 || !Numeral.StartsWithNumber(diameter) || !Numeral.StartsWithNumber(thickness))
        {
            throw new BadInputException(
                $"{Suggestion.Quote(text)} is not a pipe size. "
                    + "Write the diameter and the thickness in mm, as in 318.5x6.9."
            );
        }

        var (plain, symbol) = Numeral.Split(thickness, meaning);
        var unit = symbol is "" or "t" ? implied ?? Conversion.Identity : Conversion.From(symbol, Unit.Millimeter);
        var size = new PipeSize(Quantity.Parse(diameter, Unit.Millimeter, unit, meaning), unit.Apply(plain));
        return size is { Diameter: > 0, Thickness: > 0 }
            ? size
            : throw new BadInputException($"The sizes in {Suggestion.Quote(text)} must be above 0.");
    }

    /// <summary>As the standards print it, with at least one decimal, so that one size has one name.</summary>
    public override string ToString() => $"{Format(Diameter)}x{Format(Thickness)}";

    private static string Format(double size) =>
        size.ToString(double.IsInteger(size) ? "F1" : "R", CultureInfo.InvariantCulture);
}
