using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tests.Units;

public class QuantityTests
{
    [Theory]
    [InlineData("0.8 m", "mm", 800)]
    [InlineData("1.005m", "mm", 1005)]
    [InlineData("1e3 mm", "mm", 1000)]
    [InlineData("4.35E-1 M", "mm", 435)]
    [InlineData("3 ft", "mm", 914.4)]
    [InlineData("３．５　ｍ", "mm", 3500)]
    [InlineData("318.5㎜", "mm", 318.5)]
    [InlineData("1,234.5 mm", "mm", 1234.5)]
    [InlineData("2400 kgf/cm²", "MPa", 235.3596)]
    [InlineData("2.1×10⁶ kgf/cm^2", "GPa", 205.93965)]
    [InlineData("235 N/mm²", "MPa", 235)]
    [InlineData("235 mpa", "MPa", 235)]
    [InlineData("36 km/h", "m/s", 10)]
    [InlineData("8 m/sec", "m/s", 8)]
    [InlineData("8 m·s⁻¹", "m/s", 8)]
    [InlineData("2 tonf", "kN", 19.6133)]
    [InlineData("2 tf", "kg", 2000)]
    [InlineData("2 t", "kg", 2000)]
    [InlineData("300 kgf", "kg", 300)]
    [InlineData("2.6 tf/m3", "kg/m3", 2600)]
    [InlineData("5 kN·m²", "kN*m2", 5)]
    [InlineData("5e9 Nmm2", "kN*m2", 5)]
    [InlineData("3 kN m", "kJ", 3)]
    [InlineData("2 MN", "kN", 2000)]
    [InlineData("2 mN", "kN", 2e-6)]
    [InlineData("48°", "deg", 48)]
    [InlineData("−7 %", "", -0.07)]
    [InlineData("10 min", "s", 600)]
    [InlineData("293 K", "K", 293)]
    public void A_quantity_converts_exactly(string text, string unit, double expected) =>
        Assert.Equal(expected, Quantity.Parse(text, Unit.Of(unit)));

    [Theory]
    [InlineData("3", "mm", "3 mm")]
    [InlineData("1,234 mm", "mm", "thousands separator or a decimal mark")]
    [InlineData("2,4 m/s", "m/s", "divide a list")]
    [InlineData("2 ton", "kg", "ambiguous")]
    [InlineData("2400 kg/cm2", "MPa", "kgf for kg")]
    [InlineData("3 kg", "mm", "measures a mass")]
    [InlineData("3 kN", "kg", "measures a force")]
    [InlineData("315 mPa", "MPa", "not a known unit")]
    [InlineData("3 mn", "kN", "not a known unit")]
    [InlineData("10³ mm", "mm", "not a known unit")]
    [InlineData("0.5 deg", "", "measures an angle")]
    [InlineData("0.3 - 0.5", "", "a range is")]
    [InlineData("1/2", "", "cannot follow a number")]
    [InlineData("1e999 m", "mm", "too large")]
    [InlineData("NaN", "", "not a number")]
    [InlineData("20 degC", "K", "Write it in K")]
    public void What_cannot_be_read_is_refused_with_its_cause(string text, string unit, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => Quantity.Parse(text, Unit.Of(unit))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_count_with_a_thousands_point_is_refused() =>
        Assert.Contains(
            "ambiguous",
            Assert.Throws<BadInputException>(() => Quantity.ParseWhole("100.000", 1, 1_000_000)).Message
        );

    [Fact]
    public void Sizes_agree_with_UnitsNet()
    {
        (string Symbol, double Si)[] known =
        [
            ("in", UnitsNet.Length.FromInches(1).Meters),
            ("ft", UnitsNet.Length.FromFeet(1).Meters),
            ("yd", UnitsNet.Length.FromYards(1).Meters),
            ("lb", UnitsNet.Mass.FromPounds(1).Kilograms),
            ("t", UnitsNet.Mass.FromTonnes(1).Kilograms),
            ("slug", UnitsNet.Mass.FromSlugs(1).Kilograms),
            ("kgf", UnitsNet.Force.FromKilogramsForce(1).Newtons),
            ("tf", UnitsNet.Force.FromTonnesForce(1).Newtons),
            ("lbf", UnitsNet.Force.FromPoundsForce(1).Newtons),
            ("kip", UnitsNet.Force.FromKilopoundsForce(1).Newtons),
            ("psi", UnitsNet.Pressure.FromPoundsForcePerSquareInch(1).Pascals),
            ("ksi", UnitsNet.Pressure.FromKilopoundsForcePerSquareInch(1).Pascals),
            ("psf", UnitsNet.Pressure.FromPoundsForcePerSquareFoot(1).Pascals),
            ("bar", UnitsNet.Pressure.FromBars(1).Pascals),
            ("kgf/cm2", UnitsNet.Pressure.FromKilogramsForcePerSquareCentimeter(1).Pascals),
            ("mph", UnitsNet.Speed.FromMilesPerHour(1).MetersPerSecond),
            ("km/h", UnitsNet.Speed.FromKilometersPerHour(1).MetersPerSecond),
            ("lb/ft3", UnitsNet.Density.FromPoundsPerCubicFoot(1).KilogramsPerCubicMeter),
            ("ft-lbf", UnitsNet.Energy.FromFootPounds(1).Joules),
            ("tf·m", UnitsNet.Torque.FromTonneForceMeters(1).NewtonMeters),
            ("deg", UnitsNet.Angle.FromDegrees(1).Radians),
        ];

        // UnitsNet gives a few of its factors to seven digits.
        Assert.All(known, each => Assert.Equal(1, Unit.Of(each.Symbol).InSi / each.Si, 1e-6));
    }

    [Fact]
    public void A_fraction_rounds_as_the_runtime_parses_its_decimal()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 5000; trial++)
        {
            var text = $"{random.NextInt64(-1_000_000, 1_000_000)}.{random.NextInt64()}e{random.Next(-40, 40)}";
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Ratio.Parse(text).ToDouble());
        }
    }

    [Fact]
    public void The_quick_conversion_gives_the_same_double_as_the_exact_fraction()
    {
        var random = new Random(2);
        Conversion[] conversions =
        [
            Conversion.Identity,
            Conversion.From("m", Unit.Millimeter),
            Conversion.From("psi", Unit.Megapascal),
            Conversion.From("km/h", Unit.Of("m/s")),
        ];
        for (var trial = 0; trial < 8000; trial++)
        {
            var (text, conversion) = (
                $"{random.Next(-9999, 9999)}.{random.NextInt64() >> random.Next(63)}",
                conversions[trial % 4]
            );
            Assert.Equal((Ratio.Parse(text) * conversion.Factor).ToDouble(), conversion.Apply(text));
        }
    }

    [Fact]
    public void Any_text_gives_a_finite_value_or_a_clear_error()
    {
        Unit[] units = [Unit.None, Unit.Millimeter, Unit.Megapascal, Unit.Degree, Unit.Kilogram];
        var (values, errors) = (0, 0);
        foreach (
            var text in Fuzz.Mutations(
                2,
                6000,
                "0.8 m",
                "2400 kgf/cm²",
                "1,234.5e-3 kN·m2",
                "-45°",
                "2.1×10⁶ N/mm^2",
                "３ ｔ",
                "40 %"
            )
        )
        {
            var read = Fuzz.Survives(text, () =>
                Assert.True(double.IsFinite(Quantity.Parse(text, units[(values + errors) % units.Length])))
            );
            values += read ? 1 : 0;
            errors += read ? 0 : 1;
        }

        Assert.True(values > 100 && errors > 100, $"{values} values, {errors} errors");
    }
}
