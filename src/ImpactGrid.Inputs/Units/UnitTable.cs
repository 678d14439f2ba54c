namespace ImpactGrid.Inputs.Units;

/// <summary>The simple units, by their legal definitions.</summary>
internal static class UnitTable
{
    public static readonly Measure Gravity = new(Ratio.Parse("9.80665"), Length: 1, Time: -2);

    private static readonly Measure One = new(1);
    private static readonly Measure Meter = new(1, Length: 1);
    private static readonly Measure Kilogram = new(1, Mass: 1);
    private static readonly Measure Second = new(1, Time: 1);
    private static readonly Measure Newton = new(1, Length: 1, Mass: 1, Time: -2);
    private static readonly Measure Pascal = new(1, Length: -1, Mass: 1, Time: -2);
    private static readonly Measure Joule = new(1, Length: 2, Mass: 1, Time: -2);

    private static Measure Inch => Of("0.0254", Meter);

    private static Measure Foot => Of("0.3048", Meter);

    private static Measure Pound => Of("0.45359237", Kilogram);

    /// <summary>Letter case counts only where it tells two units apart, as in mN and MN.</summary>
    public static Measure? Find(string symbol) =>
        symbol switch
        {
            "mN" => Of("1e-3", Newton),
            "MN" => Of("1e6", Newton),
            "mJ" => Of("1e-3", Joule),
            "MJ" => Of("1e6", Joule),
            "mPa" => Of("1e-3", Pascal),
            "mg" => Of("1e-6", Kilogram),
            "Mg" => Of("1e3", Kilogram),
            "nm" => Of("1e-9", Meter),
            _ => FindInAnyCase(symbol.ToLowerInvariant()),
        };

    private static Measure? FindInAnyCase(string symbol) =>
        symbol switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" => Meter,
            "um" => Of("1e-6", Meter),
            "mm" => Of("1e-3", Meter),
            "cm" => Of("1e-2", Meter),
            "km" => Of("1e3", Meter),
            "in" or "inch" or "inches" => Inch,
            "ft" or "foot" or "feet" => Foot,
            "yd" => Of("3", Foot),
            "mi" => Of("5280", Foot),
            "l" => new Measure(Ratio.Parse("1e-3"), Length: 3),
            "kg" => Kilogram,
            "g" => Of("1e-3", Kilogram),
            "t" or "tonne" or "tonnes" => Of("1e3", Kilogram),
            "lb" or "lbs" or "lbm" => Pound,
            "slug" => Weight(Pound).Times(Foot, -1).Times(Second, 2) with { IsWeight = false },
            "s" or "sec" or "second" or "seconds" or "秒" => Second,
            "ms" or "msec" => Of("1e-3", Second),
            "us" or "usec" => Of("1e-6", Second),
            "min" or "minute" or "minutes" or "分" => Of("60", Second),
            "h" or "hr" or "hour" or "hours" => Of("3600", Second),
            "day" or "days" => Of("86400", Second),
            "hz" => One.Times(Second, -1),
            "khz" => Of("1e3", One).Times(Second, -1),
            "kph" or "kmh" => Of("1e3", Meter).Times(Of("3600", Second), -1),
            "mph" => Of("5280", Foot).Times(Of("3600", Second), -1),
            "fps" => Foot.Times(Second, -1),
            "n" => Newton,
            "kn" => Of("1e3", Newton),
            "kgf" or "kgw" => Weight(Kilogram),
            "gf" => Weight(Of("1e-3", Kilogram)),
            "tf" or "tonf" => Weight(Of("1e3", Kilogram)),
            "lbf" => Weight(Pound),
            "kip" or "kips" => Weight(Of("1e3", Pound)),
            "pa" => Pascal,
            "kpa" => Of("1e3", Pascal),
            "mpa" => Of("1e6", Pascal),
            "gpa" => Of("1e9", Pascal),
            "bar" => Of("1e5", Pascal),
            "psi" => Pound.Times(Gravity, 1).Times(Inch, -2),
            "ksi" => Of("1e3", Pound).Times(Gravity, 1).Times(Inch, -2),
            "psf" => Pound.Times(Gravity, 1).Times(Foot, -2),
            "pcf" => Weight(Pound).Times(Foot, -3),
            "j" => Joule,
            "kj" => Of("1e3", Joule),
            "w" => Joule.Times(Second, -1),
            "kw" => Of("1e3", Joule).Times(Second, -1),
            "rad" or "radian" or "radians" => new Measure(1, Angle: 1),
            "mrad" => new Measure(Ratio.Parse("1e-3"), Angle: 1),
            "deg" or "degree" or "degrees" or "°" or "度" => new Measure(
                Ratio.Parse("3.14159265358979323846264338327950288") / 180,
                Angle: 1
            ),
            "%" or "percent" or "pct" => Of("1e-2", One),
            "strain" or "ε" => One,
            "millistrain" or "mε" => Of("1e-3", One),
            "microstrain"
            or "ustrain"
            or "ue"
            or "uε"
            or "uɛ"
            or "uϵ"
            or "ust"
            or "ueps"
            or "uひずみ"
            or "マイクロひずみ"
            or "ppm" => Of("1e-6", One),
            _ => null,
        };

    private static Measure Of(string size, Measure unit) => unit.Scaled(Ratio.Parse(size));

    private static Measure Weight(Measure mass) => mass.Times(Gravity, 1) with { IsWeight = true };
}
