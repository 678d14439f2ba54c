using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Points;

namespace ImpactGrid.Studies.Tests.Designs.Sampling.Points;

public sealed class SobolSequenceTests
{
    private readonly SobolSequence sequence = new(SobolSequence.MostDimensions);

    [Fact]
    public void The_plain_sequence_begins_as_published() =>
        Assert.Equal(
            [
                (0, 0, 0),
                (.5, .5, .5),
                (.75, .25, .25),
                (.25, .75, .75),
                (.375, .375, .625),
                (.875, .875, .125),
                (.625, .125, .875),
                (.125, .625, .375),
            ],
            Enumerable
                .Range(0, 8)
                .Select(index => (sequence.Plain(index, 0), sequence.Plain(index, 1), sequence.Plain(index, 2)))
        );

    [Theory]
    [InlineData(1000, 6, 188)]
    [InlineData(3001, 40, 3489)]
    [InlineData(4095, 127, 1071)]
    [InlineData(2730, 255, 3237)]
    public void Late_points_in_high_dimensions_agree_with_SciPy(int index, int dimension, int in4096ths) =>
        Assert.Equal(in4096ths / 4096.0, sequence.Plain(index, dimension));

    [Fact]
    public void Scrambling_keeps_one_point_in_every_box_of_equal_area()
    {
        var random = new CounterRandom(0);
        var points = Enumerable
            .Range(0, 1024)
            .Select(index => (X: sequence.Scrambled(index, 0, random), Y: sequence.Scrambled(index, 1, random)))
            .ToList();

        Assert.All(Enumerable.Range(0, 11), bits =>
            Assert.Equal(1024, points.DistinctBy(p => ((int)(p.X * (1 << bits)), (int)(p.Y * (1024 >> bits)))).Count())
        );
    }

    [Fact]
    public void Scrambling_makes_even_the_first_point_uniform()
    {
        var tenths = Enumerable
            .Range(0, 5000)
            .CountBy(seed => (int)(10 * sequence.Scrambled(0, 4, new CounterRandom(seed))))
            .ToList();

        // Each count has a standard deviation of 21.
        Assert.Equal(10, tenths.Count);
        Assert.All(tenths, tenth => Assert.InRange(tenth.Value, 420, 580));
    }
}
