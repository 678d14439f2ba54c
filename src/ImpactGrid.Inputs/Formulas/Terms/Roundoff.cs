namespace ImpactGrid.Inputs.Formulas.Terms;

/// <summary>
/// In binary, 1.1 × 1000 is 1100.0000000000002. Left so, a span of 1.1 m would break the limit 1100 mm, and the floor
/// of 0.3 / 0.1 would be 2.
/// </summary>
internal static class Roundoff
{
    /// <summary>About four units in the last place, which covers a handful of operations.</summary>
    private const double Tolerance = 8e-16;

    private const int Digits = 11;

    /// <summary>These are exact as doubles, so scaling by one rounds only once.</summary>
    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1e0,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    /// <summary>The decimal of about 12 digits that the value misses only by rounding; or else the value.</summary>
    public static double Remove(double value)
    {
        const double Log10Of2 = 0.30103;
        var size = Math.Abs(value);
        if (size is not (> 1e-11 and < 1e30))
        {
            // Adding zero turns a negative zero, which would be stored and shown as -0, into a plain one.
            return value + 0.0;
        }

        var decimals = Digits - (int)(Math.ILogB(size) * Log10Of2);
        var power = PowersOfTen[Math.Abs(decimals)];
        var rounded = decimals >= 0 ? Math.Round(value * power) / power : Math.Round(value / power) * power;
        return Math.Abs(rounded - value) <= Tolerance * size ? rounded : value;
    }
}
