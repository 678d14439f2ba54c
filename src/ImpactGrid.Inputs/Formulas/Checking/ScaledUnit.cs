using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>
/// The unit that a part of a formula is computed in. Values stay in the units that they came in for as long as they
/// can, so that 400 mm / 10 mm is exactly 40.
/// </summary>
/// <param name="Size">One of this unit, in base units.</param>
internal sealed partial record ScaledUnit(double Size, Dimension Dimension)
{
    private static readonly string[] Customary =
    [
        "m",
        "mm",
        "m2",
        "mm2",
        "m3",
        "mm3",
        "m4",
        "mm4",
        "kg",
        "s",
        "m/s",
        "m/s2",
        "Hz",
        "deg",
        "kN",
        "kN/m",
        "kN/m3",
        "MPa",
        "kJ",
        "kN*m2",
        "kg/m",
        "kg/m3",
    ];

    public static ScaledUnit None { get; } = new(1, Dimension.None);

    public static ScaledUnit Radian { get; } = new(1, Dimension.Angle);

    /// <summary>The unit of the same kind whose size is 1.</summary>
    public ScaledUnit Base => this with { Size = 1 };

    /// <summary>Reads any symbol. What is not known in it, such as yen in yen/kg, becomes a base unit.</summary>
    public static ScaledUnit Of(string symbol)
    {
        if (UnitParser.Parse(symbol) is { } measure)
        {
            return new ScaledUnit(measure.Size.ToDouble(), Dimension.Of(measure));
        }

        var spelled = Unit.Spell(symbol);
        var compound = Compound().Match(spelled);
        if (!compound.Success || compound.Groups["name"].Value == spelled)
        {
            return new ScaledUnit(1, Dimension.OfBase(spelled));
        }

        var (unit, sign) = (None, 1);
        foreach (var (index, name) in compound.Groups["name"].Captures.Index())
        {
            // As in the units that we know, all that follows a slash divides.
            sign = compound.Groups["joint"].Captures[index].Value == "/" ? -1 : sign;
            var power = compound.Groups["power"].Captures[index].Value;
            unit = unit.Times(
                Of(name.Value),
                sign * (power == "" ? 1 : int.Parse(power, CultureInfo.InvariantCulture))
            );
        }

        return unit;
    }

    public ScaledUnit Times(ScaledUnit other, double power) =>
        new(Size * Math.Pow(other.Size, power), Dimension.Times(other.Dimension, power));

    /// <summary>The symbol of a unit of this kind to show a result in; null where a root has left none.</summary>
    /// <param name="written">The units of the formula's names and numbers, of which the first that fits serves.</param>
    public string? SymbolForResult(IReadOnlyList<string> written)
    {
        if (Dimension.IsNone)
        {
            return "";
        }

        bool Fits(string symbol) => Of(symbol).Dimension.IsLike(Dimension);
        bool IsThisSize(string symbol) => Math.Abs(Of(symbol).Size / Size - 1) < 1e-9;
        var customary = Customary.Where(Fits).OrderByDescending(IsThisSize).FirstOrDefault();

        // Energy and moment have one dimension. A formula with a force in it is more likely to give a moment.
        if (customary == "kJ" && written.Any(symbol => UnitParser.Parse(symbol) is { Mass: 1, Time: -2 }))
        {
            customary = "kN*m";
        }

        var fallback = Dimension.HasWholePowers && Fits(Dimension.BaseSymbol) ? Dimension.BaseSymbol : null;
        return written.FirstOrDefault(Fits) ?? customary ?? fallback;
    }

    [GeneratedRegex(@"^(?:1(?=/))?(?:(?<joint>^|[*/])\(?(?<name>[\p{L}\p{Sc}%°]+)(?<power>-?[1-9]|)\)?)+$")]
    private static partial Regex Compound();
}
