using ImpactGrid.Mechanics.PipeFrames.Dynamics;

namespace ImpactGrid.Mechanics.Tests.PipeFrames.Dynamics;

public sealed class YieldCurveTests
{
    [Fact]
    public void The_polynomials_are_the_cosine_and_its_slope()
    {
        for (var step = -1000; step <= 1000; step++)
        {
            var n = step / 1000.0;
            var cosine = double.CosPi(n / 2);
            Assert.Equal(cosine, YieldCurve.At(n), 1e-8);
            Assert.Equal(-Math.PI / 2 * double.SinPi(n / 2), YieldCurve.Slope(n), 1e-7);
        }
    }

    [Theory]
    [InlineData(1.001)]
    [InlineData(-3)]
    [InlineData(50)]
    public void Past_the_squash_load_the_curve_admits_no_moment(double n) => Assert.True(YieldCurve.At(n) < 0);
}
