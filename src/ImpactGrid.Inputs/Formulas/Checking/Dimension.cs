using System.Globalization;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>
/// The powers of the base units in a quantity. Unlike a <see cref="Measure"/>, it can hold the fractions that a root
/// leaves, and units that we do not know, such as a currency, each of which is a base of its own.
/// </summary>
internal sealed class Dimension
{
    /// <summary>A third times three must count as one.</summary>
    private const double Tolerance = 1e-9;

    private static readonly string[] KnownBases = ["kg", "m", "rad", "s"];

    private readonly SortedDictionary<string, double> powers = new(StringComparer.Ordinal);

    private Dimension(IEnumerable<(string Base, double Power)> factors)
    {
        foreach (var same in factors.GroupBy(factor => factor.Base))
        {
            var power = same.Sum(factor => factor.Power);
            var whole = Math.Round(power);
            if (Math.Abs(power) > Tolerance)
            {
                powers[same.Key] = Math.Abs(power - whole) < Tolerance ? whole : power;
            }
        }
    }

    public static Dimension None { get; } = new([]);

    public static Dimension Angle { get; } = OfBase("rad");

    public bool IsNone => powers.Count == 0;

    public bool HasWholePowers => powers.Values.All(double.IsInteger);

    public IEnumerable<string> UnknownBases => powers.Keys.Except(KnownBases);

    /// <summary>Such as <c>kg*m2/s2</c>.</summary>
    public string BaseSymbol
    {
        get
        {
            var above = powers.Where(each => each.Value > 0).Select(each => Raised(each.Key, each.Value));
            var below = powers.Where(each => each.Value < 0).Select(each => "/" + Raised(each.Key, -each.Value));
            return string.Join('*', above.DefaultIfEmpty("1")) + string.Concat(below);
        }
    }

    private IEnumerable<(string Base, double Power)> Factors => powers.Select(each => (each.Key, each.Value));

    public static Dimension OfBase(string name) => new([(name, 1)]);

    public static Dimension Of(Measure measure) =>
        new([("m", measure.Length), ("kg", measure.Mass), ("s", measure.Time), ("rad", measure.Angle)]);

    public Dimension Times(Dimension other, double power) =>
        new(Factors.Concat(other.Factors.Select(factor => (factor.Base, factor.Power * power))));

    public bool IsLike(Dimension other) => Times(other, -1).IsNone;

    public double PowerOf(string name) => powers.GetValueOrDefault(name);

    /// <summary>Such as "a length" or "a quantity in kg/m".</summary>
    public override string ToString()
    {
        if (IsNone)
        {
            return "a plain number";
        }

        var measure = new Measure(1, (int)PowerOf("m"), (int)PowerOf("kg"), (int)PowerOf("s"), (int)PowerOf("rad"));
        var kind = IsLike(Of(measure)) ? measure.NamedKind : null;
        return kind ?? $"a quantity in {BaseSymbol}";
    }

    private static string Raised(string name, double power) =>
        power == 1
            ? name
            : string.Create(CultureInfo.InvariantCulture, $"{name}{(double.IsInteger(power) ? "" : "^")}{power:G4}");
}
