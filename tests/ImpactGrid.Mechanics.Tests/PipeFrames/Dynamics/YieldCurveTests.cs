using System.Numerics;
using ImpactGrid.Mechanics.PipeFrames.Dynamics;

namespace ImpactGrid.Mechanics.Tests.PipeFrames.Dynamics;

public sealed class YieldCurveTests
{
    [Fact]
    public void The_polynomials_are_the_cosine_its_slope_and_a_bound_below_it()
    {
        for (var step = -1000; step <= 1000; step++)
        {
            var n = step / 1000.0;
            var cosine = double.CosPi(n / 2);
            Assert.Equal(cosine, YieldCurve.At(n), 1e-8);
            Assert.Equal(-Math.PI / 2 * double.SinPi(n / 2), YieldCurve.Slope(n), 1e-7);
            Assert.InRange(cosine - YieldCurve.LowerBound(new Vector<double>(n))[0], -1e-15, 0.004);
        }
    }

    [Theory]
    [InlineData(1.001)]
    [InlineData(-3)]
    [InlineData(50)]
    public void Past_the_squash_load_the_bound_admits_no_moment(double n) =>
        Assert.True(YieldCurve.LowerBound(new Vector<double>(n))[0] < 0);
}
