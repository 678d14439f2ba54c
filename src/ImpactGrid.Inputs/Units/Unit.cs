using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Units;

/// <summary>The unit that a field is stored and shown in.</summary>
/// <param name="Symbol">As a user writes it, such as <c>kN/m3</c>. Empty for a pure number.</param>
/// <param name="InSi">One of this unit in SI base units.</param>
public sealed record Unit(string Symbol, double InSi)
{
    public static readonly Unit None = new("", 1);
    public static readonly Unit Millimeter = new("mm", 1e-3);
    public static readonly Unit CubicMeter = new("m3", 1);
    public static readonly Unit Kilogram = new("kg", 1);
    public static readonly Unit KilogramPerCubicMeter = new("kg/m3", 1);
    public static readonly Unit Millisecond = new("ms", 1e-3);
    public static readonly Unit MeterPerSecond = new("m/s", 1);
    public static readonly Unit Degree = new("deg", Math.PI / 180);
    public static readonly Unit Kilonewton = new("kN", 1e3);
    public static readonly Unit KilonewtonPerMeter = new("kN/m", 1e3);
    public static readonly Unit KilonewtonMeter = new("kN*m", 1e3);
    public static readonly Unit Kilojoule = new("kJ", 1e3);
    public static readonly Unit Megapascal = new("MPa", 1e6);
    public static readonly Unit Gigapascal = new("GPa", 1e9);

    /// <summary>The end of a column's name: <c>kn_m3</c> for <c>kN/m3</c>.</summary>
    public string Suffix => Typography.Key(Symbol);

    /// <summary>
    /// The unit that a user declares. One that is not in our table, such as <c>K</c>, converts only to itself.
    /// </summary>
    public static Unit Of(string symbol) => new(Spell(symbol), UnitParser.Parse(symbol)?.Size.ToDouble() ?? 1);

    /// <summary>The ASCII spelling: <c>kN*m2</c> for <c>kN·m²</c>.</summary>
    public static string Spell(string symbol) =>
        Typography.Fold(symbol) is var folded && folded.StartsWith('^')
            ? folded
            : folded.Replace("^", "", StringComparison.Ordinal);
}
