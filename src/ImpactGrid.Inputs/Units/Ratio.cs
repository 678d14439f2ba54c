using System.Globalization;
using System.Numerics;

namespace ImpactGrid.Inputs.Units;

/// <summary>
/// An exact fraction. A typed value is converted as one and rounded only once, so 0.8 m is exactly 800 mm.
/// </summary>
public readonly record struct Ratio
{
    public Ratio(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / common, denominator / common);
    }

    public BigInteger Numerator { get; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public static implicit operator Ratio(long whole) => new(whole, 1);

    public static Ratio operator +(Ratio a, Ratio b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Ratio operator -(Ratio a, Ratio b) => a + b * -1;

    public static Ratio operator *(Ratio a, Ratio b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Ratio operator /(Ratio a, Ratio b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <param name="plain">Digits with an optional sign, point and exponent.</param>
    public static Ratio Parse(ReadOnlySpan<char> plain)
    {
        var e = plain.IndexOfAny('e', 'E');
        var digits = e < 0 ? plain : plain[..e];
        var point = digits.IndexOf('.');
        var exponent =
            (e < 0 ? 0 : int.Parse(plain[(e + 1)..], CultureInfo.InvariantCulture))
            - (point < 0 ? 0 : digits.Length - point - 1);
        var whole = BigInteger.Parse(
            point < 0 ? digits : string.Concat(digits[..point], digits[(point + 1)..]),
            CultureInfo.InvariantCulture
        );
        return exponent >= 0
            ? new Ratio(whole * BigInteger.Pow(10, exponent), 1)
            : new Ratio(whole, BigInteger.Pow(10, -exponent));
    }

    public Ratio Pow(int power) =>
        power >= 0
            ? new Ratio(BigInteger.Pow(Numerator, power), BigInteger.Pow(Denominator, power))
            : new Ratio(BigInteger.Pow(Denominator, -power), BigInteger.Pow(Numerator, -power));

    /// <summary>The nearest double.</summary>
    public double ToDouble()
    {
        if (Sign == 0)
        {
            return 0;
        }

        // A quotient of 61 or 62 bits whose last bit tells of any remainder rounds as the exact value does.
        var size = BigInteger.Abs(Numerator);
        var shift = (int)(61 - size.GetBitLength() + Denominator.GetBitLength());
        var (quotient, remainder) =
            shift >= 0 ? BigInteger.DivRem(size << shift, Denominator) : BigInteger.DivRem(size, Denominator << -shift);
        return Sign * Math.ScaleB((long)quotient | (remainder.IsZero ? 0L : 1L), -shift);
    }
}
