using System.Globalization;
using System.Text.RegularExpressions;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>
/// Numbers as programs print them, with Fortran's <c>1.0D+03</c>, and its <c>1.0-100</c> for an exponent of three
/// digits.
/// </summary>
internal static partial class PrintedNumber
{
    /// <returns>NaN for anything else, such as the asterisks of a field that overflowed.</returns>
    public static double Parse(string text)
    {
        var match = Number().Match(text.Trim());
        if (!match.Success)
        {
            return double.NaN;
        }

        var exponent = match.Groups["exponent"].Success ? match.Groups["exponent"].Value : "0";
        var number = double.Parse($"{match.Groups["digits"].Value}e{exponent}", CultureInfo.InvariantCulture);

        // Adding zero turns -0 into 0.
        return number + 0.0;
    }

    /// <summary>Whether a pattern took 1.5 and left the D+03, or the decimals, behind.</summary>
    public static bool IsCutShort(string taken, ReadOnlySpan<char> following)
    {
        var couldGoOn = taken is [.., (>= '0' and <= '9') or '.'] && !taken.Any(char.IsLetter);
        if (!couldGoOn || !Ending().IsMatch(following[..Math.Min(following.Length, 8)]))
        {
            return false;
        }

        // A second point starts another number, as in columns that run together.
        return following[0] != '.' || !taken.Contains('.', StringComparison.Ordinal);
    }

    [GeneratedRegex(
        @"^(?<digits>[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))"
            + @"(?:[eEdDqQ](?<exponent>[+-]?[0-9]{1,5})|(?<=\.[0-9]*)(?<exponent>[+-][0-9]{3}))?\z"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"^(?:[eEdDqQ][+-]?|\.)[0-9]")]
    private static partial Regex Ending();
}
