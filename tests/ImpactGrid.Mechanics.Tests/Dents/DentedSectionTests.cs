using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Mechanics.Tests.Dents;

public sealed class DentedSectionTests
{
    private static readonly PipeSection Pipe = new(0.1143, 0.0035);

    [Theory]
    [InlineData(10, 0.95)]
    [InlineData(21, 0.90)]
    [InlineData(45, 0.75)]
    [InlineData(62, 0.63)]
    public void The_gourd_has_its_stated_strength_and_is_stiffer_than_the_ellipse(double millimeters, double share)
    {
        Assert.Equal(share, Share(DentShape.Gourd, millimeters / 1e3), 0.01);
        Assert.True(Share(DentShape.Gourd, millimeters / 1e3) > Share(DentShape.Ellipse, millimeters / 1e3));
    }

    [Fact]
    public void A_deep_gourd_under_a_flat_impactor_is_two_plates_joined_by_half_circles()
    {
        var height = 0.2;
        var modulus = Math.PI / 2 * (1 - height) * height + height * height;
        Assert.Equal(modulus, Share(DentShape.Gourd, (1 - height) * Pipe.Diameter, impactorDiameter: 1e7), 1e-7);
    }

    [Theory]
    [InlineData(DentShape.Ellipse)]
    [InlineData(DentShape.HalfMoon)]
    [InlineData(DentShape.CutCircle)]
    [InlineData(DentShape.Gourd)]
    public void A_section_starts_as_the_exact_ring_and_a_dent_never_adds_to_it(DentShape shape)
    {
        foreach (var thickness in new[] { 0.005, 0.03, 0.06, 0.2, 0.45 })
        {
            var pipe = new PipeSection(1, thickness);
            var ring = (1 - Math.Pow(pipe.Bore, 3)) / 6;
            var moduli = Generate
                .LinearSpaced(40, 0, pipe.Bore)
                .Select(dent => DentedSection.PlasticModulus(shape, pipe, dent, impactorDiameter: 2))
                .ToList();
            Assert.Equal(ring, moduli[0], 1e-15);
            Assert.All(moduli, modulus => Assert.InRange(modulus, 0, ring + 1e-15));
        }
    }

    [Fact]
    public void The_tabled_ellipse_agrees_with_its_perimeter_integral()
    {
        var (d, t) = (1, 0.005);
        foreach (var dent in Generate.LinearSpaced(37, 0.0003, 0.99))
        {
            var b = (d - dent) / 2;
            double Quarter(double a) =>
                Integrate.GaussLegendre(
                    angle => double.Hypot(a * Math.Cos(angle), b * Math.Sin(angle)),
                    0,
                    Math.PI / 2,
                    256
                );
            var a = Brent.FindRoot(axis => 4 * Quarter(axis) - Math.PI * d, 0.5, 1, 1e-13);
            Draws.AssertClose(
                4.0 / 3 * (a * b * b - (a - t) * (b - t) * (b - t)),
                DentedSection.PlasticModulus(DentShape.Ellipse, new(d, t), dent, 1),
                1e-9,
                dent
            );
        }
    }

    [Theory]
    [InlineData(DentShape.Ellipse, 0.22)]
    [InlineData(DentShape.HalfMoon, 0.22)]
    [InlineData(DentShape.CutCircle, 0.22)]
    [InlineData(DentShape.Gourd, 0.005)]
    [InlineData(DentShape.Gourd, 0.22)]
    [InlineData(DentShape.Gourd, 10)]
    public void A_deeper_dent_is_never_stronger_so_the_limit_dent_is_unique(DentShape shape, double impactorDiameter)
    {
        var shares = Generate
            .LinearSpaced(300, 0, Pipe.Bore)
            .Select(dent => Share(shape, dent, impactorDiameter))
            .ToList();
        Assert.All(shares.Zip(shares.Skip(1)), pair =>
            Assert.InRange(pair.Second, Math.Max(0, pair.First - 0.02), pair.First)
        );
    }

    [Fact]
    public void A_dent_deeper_than_the_bore_is_refused() =>
        Assert.Equal(
            "dent",
            Assert.Throws<ArgumentOutOfRangeException>(() => Share(DentShape.Ellipse, 0.11)).ParamName
        );

    /// <summary>Z/(D²t).</summary>
    private static double Share(DentShape shape, double dent, double impactorDiameter = 0.22) =>
        DentedSection.PlasticModulus(shape, Pipe, dent, impactorDiameter)
        / (Pipe.Diameter * Pipe.Diameter * Pipe.Thickness);
}
