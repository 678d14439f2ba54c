using System.Globalization;

namespace ImpactGrid.Solvers.Sheets;

/// <summary>Numbers for people to read.</summary>
public static class Digits
{
    /// <summary>Rounded to so many digits, with an exponent only for the very small and the very large.</summary>
    public static string Significant(double value, int digits)
    {
        var rounded =
            double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            + 0.0;
        return rounded.ToString(
            rounded == 0 || Math.Abs(rounded) is >= 1e-4 and < 1e9 ? "R" : "0.##############e0",
            CultureInfo.InvariantCulture
        );
    }
}
