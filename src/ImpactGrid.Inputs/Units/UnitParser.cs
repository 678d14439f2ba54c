using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Units;

/// <summary>
/// Reads compound units: <c>kN*m2</c>, <c>kN·m²</c>, <c>kNm</c>, <c>m s-1</c>. All that follows a slash divides.
/// </summary>
public static partial class UnitParser
{
    private const int MaxLength = 40;

    /// <summary>Null for a unit that is not known.</summary>
    public static Measure? Parse(string symbol)
    {
        var text = Typography.Fold(symbol);

        // Alone, mPa is far more likely a slip for MPa than meant. It stays for a viscosity in mPa*s.
        if (text.Length > MaxLength || text == "mPa")
        {
            return null;
        }

        var measure = new Measure(1);
        var sign = 1;
        var position = text.StartsWith("1/", StringComparison.Ordinal) ? 1 : 0;
        while (position < text.Length)
        {
            var term = Term().Match(text, position);
            var joint = term.Groups["joint"].Value;
            if (!term.Success || (position == 0 && joint is not ("" or "/")))
            {
                return null;
            }

            sign = joint == "/" ? -1 : sign;
            var power = term.Groups["power"].Success
                ? int.Parse(term.Groups["power"].ValueSpan, CultureInfo.InvariantCulture)
                : 1;
            if (Simple(term.Groups["name"].Value, power) is not { } simple)
            {
                return null;
            }

            measure = measure.Times(simple, sign);
            position += term.Length;
        }

        return measure;
    }

    /// <summary>The units that the end of a column's name can stand for: <c>kn_m</c> is kN·m or kN/m.</summary>
    public static IEnumerable<string> ReadingsOf(string suffix)
    {
        var parts = suffix.Split('_').Where(part => part != "per").ToArray();
        return Enumerable
            .Range(0, parts.Length + 1)
            .Reverse()
            .Select(above =>
                string.Join('*', parts[..above]) + string.Concat(parts[above..].Select(part => "/" + part))
            )
            .Where(reading => reading.Length > 0 && Parse(reading) is not null);
    }

    private static Measure? Simple(string name, int power)
    {
        if (UnitTable.Find(name) is { } known)
        {
            return new Measure(1).Times(known, power);
        }

        // A moment is often run together, as in kNm or tfm; a power then belongs to the length.
        for (var cut = 1; cut < name.Length; cut++)
        {
            if (
                UnitTable.Find(name[..cut]) is { Length: 1, Mass: 1, Time: -2 } force
                && UnitTable.Find(name[cut..]) is { Length: 1, Mass: 0, Time: 0 } arm
            )
            {
                return force.Times(arm, power);
            }
        }

        return null;
    }

    [GeneratedRegex(@"\G *(?<joint>[*/.×-])? *\(?(?<name>[\p{L}%°]+)(?:(?:\^|\*\*)?(?<power>-?[1-9]))?\)?")]
    private static partial Regex Term();
}
