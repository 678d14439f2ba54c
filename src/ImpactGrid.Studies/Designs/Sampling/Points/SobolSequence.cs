using System.Globalization;
using System.Numerics;

namespace ImpactGrid.Studies.Designs.Sampling.Points;

/// <summary>
/// Sobol's low-discrepancy points in Gray-code order, with the direction numbers of Joe and Kuo (2008). Any point is
/// computed directly.
/// </summary>
internal sealed class SobolSequence
{
    public const int MostDimensions = 256;
    public const long MostPoints = 1L << Digits;

    private const int Digits = 30;

    /// <summary>One 64-bit hash holds the 63 coin flips of a binary tree this deep.</summary>
    private const int DigitsPerHash = 6;

    private readonly uint[][] directions;

    public SobolSequence(int dimensions)
    {
        using var reader = new StreamReader(
            typeof(SobolSequence).Assembly.GetManifestResourceStream("sobol-direction-numbers.txt")!
        );
        var rows = reader.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#')).Take(dimensions - 1);
        directions =
        [
            [.. Enumerable.Range(1, Digits).Select(digit => 1u << (Digits - digit))],
            .. rows.Select(Directions),
        ];
    }

    public double Plain(long index, int dimension) => (double)DigitsOf(index, dimension) / MostPoints;

    /// <summary>
    /// Owen's nested scrambling (1995): each binary digit is flipped by a coin that depends on the digits before it.
    /// Every point becomes uniform on (0, 1), and the points together stay as evenly spread as before.
    /// </summary>
    public double Scrambled(long index, int dimension, CounterRandom random)
    {
        var coins = random.Stream(dimension);

        // The leading 1 tells apart prefixes of different lengths.
        var path = (1L << Digits) | DigitsOf(index, dimension);
        var scrambled = 0L;
        for (var left = Digits; left > 0;)
        {
            var flips = (long)coins.Bits(path >> left);
            for (var node = 1; node < 1 << DigitsPerHash;)
            {
                left--;
                var digit = (int)((path >> left) & 1);
                var flip = (flips >> node) & 1;
                scrambled = (scrambled << 1) | (digit ^ flip);
                node = 2 * node + digit;
            }
        }

        const int TailDigits = 52 - Digits;
        return (((scrambled << TailDigits) | coins.Below(path, 1L << TailDigits)) + 0.5) / (1L << 52);
    }

    /// <summary>The recurrence of Bratley and Fox (1988) on one row of the table.</summary>
    private static uint[] Directions(string line)
    {
        var row = Array.ConvertAll(line.Split(' ', StringSplitOptions.TrimEntries), text =>
            uint.Parse(text, CultureInfo.InvariantCulture)
        );

        // The table's own symbols: the polynomial's degree s and its inner coefficients a.
        var s = (int)row[1];
        var a = row[2];
        var v = new uint[Digits];
        for (var i = 0; i < Digits; i++)
        {
            if (i < s)
            {
                v[i] = row[3 + i] << (Digits - 1 - i);
                continue;
            }

            v[i] = v[i - s] ^ (v[i - s] >> s);
            for (var k = 1; k < s; k++)
            {
                v[i] ^= ((a >> (s - 1 - k)) & 1) * v[i - k];
            }
        }

        return v;
    }

    private uint DigitsOf(long index, int dimension)
    {
        var (v, digits) = (directions[dimension], 0u);
        for (var gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
        {
            digits ^= v[BitOperations.TrailingZeroCount(gray)];
        }

        return digits;
    }
}
