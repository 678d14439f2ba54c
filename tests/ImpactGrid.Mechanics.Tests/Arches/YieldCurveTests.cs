using System.Numerics;
using System.Runtime.Intrinsics;
using ImpactGrid.Mechanics.Arches;
using MathNet.Numerics;

namespace ImpactGrid.Mechanics.Tests.Arches;

public sealed class YieldCurveTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(-0.5, 2.0 / 3)]
    [InlineData(0, -1)]
    public void The_curve_passes_through_the_plastic_moment_and_the_squash_load(double m, double shareOfSquashLoad) =>
        Assert.Equal(0, YieldCurve.Excess(m, Math.PI / 2 * shareOfSquashLoad), 1e-15);

    [Fact]
    public void The_vector_form_is_the_plain_equation() =>
        Assert.All(Generate.LinearSpaced(2001, -3, 3), nu =>
            Assert.Equal(YieldCurve.Excess(0.7, nu), YieldCurve.Excess(Vector.Create(0.7), Vector.Create(nu))[0], 5e-15)
        );

    [Fact]
    public void The_fast_search_finds_the_section_that_the_plain_equation_finds()
    {
        var random = new Random(1);
        for (var elements = 2; elements <= 40; elements++)
        {
            var arch = new PipeArch(new(0.3, 0.01), 1 + 5 * random.NextDouble(), 0.1 + random.NextDouble(), 235e6)
            {
                Elements = elements,
            };
            var statics = new ArchStatics(arch, new double[ArchStatics.Room(elements)]);
            statics.SetStrengthUnderLoad(0.6);
            var unknowns = Vector256.Create(Enumerable.Range(0, 4).Select(_ => 8 * random.NextDouble() - 4).ToArray());
            var plain = new double[elements];
            for (var element = 0; element < elements; element++)
            {
                var nu = Vector256.Dot(statics.Axial(element), unknowns);
                var start = Vector256.Dot(statics.Moment(element), unknowns) * statics.Weakness(element);
                var end = Vector256.Dot(statics.Moment(element + 1), unknowns) * statics.Weakness(element + 1);
                plain[element] = Math.Max(YieldCurve.Excess(start, nu), YieldCurve.Excess(end, nu));
            }

            var (worst, excess) = statics.FindWorst(unknowns);
            Assert.Equal(plain.Max(), excess, 1e-13);
            Assert.Equal(plain.Max(), plain[worst], 1e-13);
        }
    }
}
