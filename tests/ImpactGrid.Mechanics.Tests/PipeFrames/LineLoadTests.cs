using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Mechanics.Tests.PipeFrames.Plain;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;
using static ImpactGrid.Mechanics.Tests.PipeFrames.StruckFrame;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

public sealed class LineLoadTests
{
    private static readonly PipeSection Pipe = new(0.2163, 0.008);
    private static readonly double Mp = 1.2 * 235e6 * Pipe.PlasticModulus;
    private static readonly Impactor AtRest = new(1000, 1, 0);

    [Theory]
    [InlineData(JointSupport.Fixed, JointSupport.Guided, 16)]
    [InlineData(JointSupport.Pinned, JointSupport.Roller, 8)]
    [InlineData(JointSupport.Fixed, JointSupport.Roller, 11.66)]
    [InlineData(JointSupport.Fixed, JointSupport.None, 2)]
    public void A_beam_stands_up_to_its_plastic_collapse_load(JointSupport left, JointSupport right, double factor)
    {
        BlowResponse Under(double share)
        {
            var beam = Span(Pipe, 5, AtRest, left: left, right: right, lineLoad: share * factor * Mp / 25);
            return (beam with { LargeDisplacements = false }).Strike();
        }

        Assert.False(Under(0.5).LineLoadYields);
        Assert.Equal((BlowOutcome.Stopped, true), (Under(0.99).Outcome, Under(0.99).LineLoadYields));
        Assert.Equal(BlowOutcome.Overloaded, Under(1.01).Outcome);
        Assert.InRange(Under(1.01).Utilization, 1.01, Under(2).Utilization / 1.5);
    }

    [Fact]
    public void The_reactions_of_a_fixed_beam_are_the_textbook_ones()
    {
        var beam = Span(Pipe, 5, AtRest, right: JointSupport.Guided, lineLoad: 10e3);
        var reactions = new PeakReaction[2];
        beam.Frame.Strike(beam.Blow, AtRest, reactions: reactions);

        // Loads at 19 nodes in place of an even one take 1/400 from the end moment.
        Assert.All(reactions, each => AssertClose(10e3 * 5 / 2, each.Vertical, 1e-5, each));
        Assert.All(reactions, each => AssertClose(10e3 * 25 / 12 * (1 - 1.0 / 400), each.Moment, 1e-4, each));
    }

    /// <summary>
    /// A flat pinned arch that cannot yield buckles sideways under a thrust of 4π²EI/L², which qL²/(8f) gives. Its
    /// shortening and its curvature move that by a few percent.
    /// </summary>
    [Theory]
    [InlineData(0.9, BlowOutcome.Stopped)]
    [InlineData(1.1, BlowOutcome.Overloaded)]
    public void A_slender_arch_buckles(double share, BlowOutcome outcome)
    {
        const double Length = 30,
            Rise = 2.4;
        var rigidity = 205e9 * Pipe.ElasticSectionModulus * Pipe.Diameter / 2;
        var load = 8 * Rise / (Length * Length) * 4 * Math.PI * Math.PI * rigidity / (Length * Length);
        var arch = Span(Pipe, Length, AtRest, 0.5, Rise, JointSupport.Pinned, JointSupport.Pinned, 1e9, share * load);
        Assert.Equal(outcome, arch.Strike().Outcome);
    }

    /// <summary>The plain model adds its load slowly, so this also shows that the path matters little.</summary>
    [Fact]
    public void A_beam_that_the_load_has_hinged_takes_a_blow_as_in_the_plain_model()
    {
        var beam = Span(Pipe, 3, Boulder(0.5, 4), lineLoad: 14 * Mp / 9);
        var (plain, tuned) = (new PlainFrame(beam).Strike(), beam.Strike());

        Assert.True((beam with { Impactor = AtRest }).Strike().HingeRotation > 1e-3);
        AssertClose(plain.Travel, tuned.TotalDisplacement, 0.01, beam);
        AssertClose(plain.HingeRotation, tuned.HingeRotation, 0.02, beam);
    }

    [Fact]
    public void An_arch_stands_under_every_load_below_the_one_that_brings_it_down()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 40; trial++)
        {
            var (span, ends) = (3 + 9 * random.NextDouble(), trial % 2 == 0 ? JointSupport.Fixed : JointSupport.Pinned);
            var (rise, position) = (span * (0.08 + 0.42 * random.NextDouble()), 0.05 + 0.45 * random.NextDouble());
            var stands = Enumerable
                .Range(0, 25)
                .Select(level =>
                    Span(Pipe, span, AtRest, position, rise, ends, ends, 235e6, 1e4 * Math.Pow(1.25, level))
                )
                .Select(arch => arch.Strike().Outcome == BlowOutcome.Stopped)
                .ToList();
            Assert.Equal((true, false), (stands[0], stands[^1]));
            Assert.Equal(stands.OrderDescending(), stands);
        }
    }
}
