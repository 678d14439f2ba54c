using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;
using static ImpactGrid.Mechanics.Tests.PipeFrames.StruckFrame;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

public sealed class PipeFrameTests
{
    private const double Stress = 235e6;
    private static readonly PipeSection Pipe = new(0.2163, 0.011);
    private static readonly double Mp = 1.2 * Stress * Pipe.PlasticModulus;

    /// <summary>The force rings about the collapse load, so this takes its mean late in the travel.</summary>
    [Theory]
    [InlineData(30, 0.5, ArchSupport.Fixed)]
    [InlineData(60, 0.3, ArchSupport.Fixed)]
    [InlineData(90, 0.5, ArchSupport.Pinned)]
    [InlineData(45, 0.25, ArchSupport.Pinned)]
    public void A_slow_heavy_blow_levels_off_at_the_arch_collapse_load(double degrees, double at, ArchSupport support)
    {
        var arch = new PipeArch(Pipe, 6, double.DegreesToRadians(degrees), 1.2 * Stress)
        {
            LoadPosition = at,
            Support = support,
        };
        var load = arch.Collapse().Load;
        var ends = support == ArchSupport.Fixed ? JointSupport.Fixed : JointSupport.Pinned;
        var model = Span(Pipe, 6, Slow(load), at, arch.Rise, ends, ends);
        AssertClose(load, Plateau(model), 0.01, arch);
    }

    /// <summary>Axial forces of a few percent of Np take under 1% from the textbook's loads.</summary>
    [Theory]
    [InlineData(0, 1, 0, 4 / 4.0)]
    [InlineData(1, 0.5, Down, 8 / 6.0)]
    public void A_portal_levels_off_at_its_sway_and_beam_mechanisms(int member, double at, double angle, double perMp)
    {
        FrameJoint[] joints = [new(0, 0, JointSupport.Fixed), new(0, 4), new(6, 4), new(6, 0, JointSupport.Fixed)];
        FrameMember[] members = [new(0, 1, Pipe, Stress), new(1, 2, Pipe, Stress), new(3, 2, Pipe, Stress)];
        var portal = new StruckFrame(joints, members, new Blow(member, at, angle), Slow(perMp * Mp));
        AssertClose(perMp * Mp, Plateau(portal), 0.01, portal);
    }

    [Fact]
    public void The_small_drop_tests_of_Hoshikawa_et_al_are_met_within_6_percent()
    {
        foreach (var (speed, measured) in new[] { (2, 20), (4, 45), (6, 74), (8, 111.5) })
        {
            var weight = new Impactor(400, 0.22, speed);
            var beam = Span(new(0.1143, 0.0035), 0.8, weight, right: JointSupport.Guided, yieldStress: 431.5e6);
            AssertClose(measured, beam.Strike().TotalDisplacement * 1e3, 0.06, speed);
        }
    }

    [Fact]
    public void A_blow_on_a_support_dents_by_the_dent_law_and_goes_into_that_support()
    {
        var model = Span(Pipe, 4, Boulder(0.8, 5), position: 0);
        var reactions = new PeakReaction[2];
        var response = model.Frame.Strike(model.Blow, model.Impactor, reactions: reactions);

        AssertClose(model.Impactor.Energy, response.DentCurve.EnergyAt(response.Dent), 1e-3, model);
        AssertClose(response.PeakForce, reactions[0].Vertical, 1e-12, model);
        Assert.Equal((0, 0), (response.MemberDisplacement, reactions[1].Resultant));
    }

    [Fact]
    public void The_reactions_to_a_slow_blow_on_a_cantilever_are_those_of_statics()
    {
        var model = Span(Pipe, 3, new Impactor(2e5, 1, 0.05), position: 1, right: JointSupport.None);
        var reactions = new PeakReaction[2];
        var response = model.Frame.Strike(model.Blow, model.Impactor, reactions: reactions);

        AssertClose(response.PeakForce, reactions[0].Vertical, 0.02, model);
        AssertClose(response.PeakForce * 3, reactions[0].Moment, 0.02, model);
        Assert.Equal(default, reactions[1]);
    }

    [Fact]
    public void A_pipe_cut_in_two_at_the_blow_moves_as_the_whole_one()
    {
        var whole = Span(Pipe, 5, Boulder(0.9, 7), position: 0.5);
        FrameJoint[] joints = [.. whole.Joints, new(2.5, 0)];
        FrameMember[] halves = [new(0, 2, Pipe, Stress), new(1, 2, Pipe, Stress)];
        var cut = new StruckFrame(joints, halves, new Blow(1, 1, Down), whole.Impactor);

        Assert.True(whole.Strike().HingeRotation > 0.01);
        AssertClose(whole.Strike().TotalDisplacement, cut.Strike().TotalDisplacement, 1e-6, cut);
        AssertClose(whole.Strike().Dent, cut.Strike().Dent, 1e-6, cut);
    }

    [Fact]
    public void Each_member_is_held_to_its_own_limits_and_the_worst_governs()
    {
        var back = new PipeSection(0.2163, 0.0058);
        var model = Braced(new(0.508, 0.022), back, (7, 4), Stress, new Blow(1, 0.7, 0), Boulder(1.7, 7));
        var damage = new MemberDamage[5];
        var response = model.Frame.Strike(model.Blow, model.Impactor, damage);

        var worst = damage[response.GoverningMember];
        Assert.InRange(response.GoverningMember, 2, 4);
        Assert.Equal(response.Utilization, damage.Max(each => each.Utilization));
        Assert.Equal((response.Utilization, response.GoverningPosition), (worst.Utilization, worst.Position));
        AssertClose(worst.HingeRotation / (1.355 * 5.8 / 216.3), worst.Utilization, 1e-12, model);
        Assert.True(damage[1].Utilization >= response.DentUtilization);
    }

    [Theory]
    [InlineData(0.005, 0.9, BlowOutcome.Flattened)]
    [InlineData(0.015, 6, BlowOutcome.Folded)]
    public void The_utilization_goes_on_rising_through_a_collapse(double wall, double span, BlowOutcome collapse)
    {
        var responses = Enumerable
            .Range(1, 20)
            .Select(speed =>
                Span(Pipe with { Thickness = wall }, span, Boulder(1.2, speed), right: JointSupport.Guided)
            )
            .Select(model => model.Strike())
            .ToList();

        Assert.Equal((BlowOutcome.Stopped, collapse), (responses[0].Outcome, responses[^1].Outcome));
        Assert.All(responses.Zip(responses.Skip(1)), pair =>
            Assert.True(pair.First.Utilization < pair.Second.Utilization)
        );
        Assert.All(responses.Where(each => each.Collapsed), each => Assert.True(each.Utilization > 1));
    }

    [Theory]
    [InlineData(JointSupport.None, JointSupport.None, 0, false)]
    [InlineData(JointSupport.Pinned, JointSupport.None, 0, false)]
    [InlineData(JointSupport.Roller, JointSupport.Roller, 0, false)]
    [InlineData(JointSupport.Guided, JointSupport.Guided, 0, false)]
    [InlineData(JointSupport.Pinned, JointSupport.Roller, Math.PI / 2, false)]
    [InlineData(JointSupport.Pinned, JointSupport.Roller, 0.5, true)]
    [InlineData(JointSupport.Guided, JointSupport.Roller, 0.5, true)]
    [InlineData(JointSupport.None, JointSupport.Fixed, 0, true)]
    public void Supports_must_hold_the_frame(JointSupport left, JointSupport right, double slide, bool stands)
    {
        var model = Span(Pipe, 4, Boulder(0.5, 3), left: left, right: right);
        model.Joints[1] = model.Joints[1] with { SlideDirection = slide };

        Assert.Equal(stands, model.Frame.Impossibility is null);
        if (!stands)
        {
            Assert.Contains("mechanism", Assert.Throws<InvalidOperationException>(() => model.Strike()).Message);
        }
    }

    [Fact]
    public void A_frame_that_is_no_structure_says_why()
    {
        var beam = Span(Pipe, 4, Boulder(0.5, 3));
        var loose = beam with
        {
            Joints = [.. beam.Joints, new(0, 1), new(4, 1)],
            Members = [.. beam.Members, new(2, 3, Pipe, Stress)],
        };

        Assert.Contains("mechanism", loose.Frame.Impossibility);
        Assert.Contains("no member", (loose with { Members = [beam.Members[0], beam.Members[0]] }).Frame.Impossibility);
        Assert.Contains("no length", beam.WithMembers(member => member with { To = 0 }).Frame.Impossibility);
        Assert.Contains("half its chord", beam.WithMembers(member => member with { Rise = -2.1 }).Frame.Impossibility);
        Assert.Contains("2000", loose.WithMembers(member => member with { Elements = 1001 }).Frame.Impossibility);
        var outside = beam with { Blow = new Blow(0, 1.1, 0) };
        Assert.Equal("Position", Assert.Throws<ArgumentOutOfRangeException>(() => outside.Strike()).ParamName);
    }

    [Fact]
    public void A_blow_too_slow_to_follow_is_refused_at_once()
    {
        var creeping = Span(Pipe, 4, new Impactor(1e15, 1, 1e-5));
        Assert.Contains(
            "too many time steps",
            Assert.Throws<InvalidOperationException>(() => creeping.Strike()).Message
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.002)]
    [InlineData(0.999999)]
    public void A_blow_beside_a_support_makes_no_element_too_short(double position)
    {
        var response = Span(Pipe, 4, Boulder(0.8, 5), position).Strike();
        Assert.True(response.TimeStep >= 0.7 * Pipe.Diameter / 32 / 5111);
        AssertClose(
            Span(Pipe, 4, Boulder(0.8, 5), 0).Strike().TotalDisplacement,
            response.TotalDisplacement,
            0.01,
            position
        );
    }

    [Fact]
    public void A_trace_ends_where_the_blow_does_and_balances_all_the_way()
    {
        var model = Span(Pipe, 5, Boulder(1, 7), position: 0.3, rise: 0.8, lineLoad: 20e3);
        var (response, instants) = (model.Strike(), model.Frame.Trace(model.Blow, model.Impactor));

        Assert.Equal((0, 0, 0), (instants[0].Time, instants[0].Travel, instants[0].Force));
        Assert.Equal((response.TotalDisplacement, response.Dent), (instants[^1].Travel, instants[^1].Dent));
        Assert.Equal(response.HingeRotation, instants[^1].Nodes.Max(node => node.HingeRotation));
        Assert.All(instants, instant => AssertClose(model.Impactor.Energy, instant.Energy.Total, 0.01, instant.Time));
        var sunk = instants[0].Nodes[6].Y - instants[^1].Nodes.Single(node => node.IsStruck).Y;
        AssertClose(instants[^1].MemberDisplacement, sunk, 1e-9, model);
    }

    /// <summary>With the energy to push this load through 0.4 m.</summary>
    private static Impactor Slow(double load) => new(2 * load * 0.4 / (0.5 * 0.5), 1, 0.5);

    private static double Plateau(StruckFrame model)
    {
        var rigidShape = model with { DentEffects = false, LargeDisplacements = false };
        var instants = rigidShape.Frame.Trace(model.Blow, model.Impactor);
        return instants.Where(each => each.Travel > instants[^1].Travel * 2 / 3).Average(each => each.Force);
    }
}
