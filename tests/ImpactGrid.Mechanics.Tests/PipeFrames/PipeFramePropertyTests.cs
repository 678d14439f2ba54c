using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Mechanics.Tests.Dents;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;
using static ImpactGrid.Mechanics.Tests.PipeFrames.StruckFrame;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

public sealed class PipeFramePropertyTests
{
    private readonly Random random = new(13);
    private readonly Draws draws = new(13);

    [Fact]
    public void Any_span_ends_with_finite_results_and_its_energy_in_balance()
    {
        var outcomes = new HashSet<BlowOutcome>();
        for (var trial = 0; trial < 1500; trial++)
        {
            var model = WildSpan();
            var response = model.Strike();
            outcomes.Add(response.Outcome);
            var sum = response.Dent + response.TotalDisplacement + response.PeakForce + response.ResponseTime;
            Assert.True(double.IsFinite(sum + response.Utilization) && response.Dent >= 0, $"{model}");
            Assert.True(!response.Collapsed || response.Utilization > 1, $"{model}");
            Assert.True(response.Collapsed || response.EnergyError < 0.01, $"{response.EnergyError} for {model}");
        }

        Assert.Equal(Enum.GetValues<BlowOutcome>(), outcomes.Order());
    }

    [Fact]
    public void A_mirrored_blow_gives_the_same_result()
    {
        for (var trial = 0; trial < 100; trial++)
        {
            var (pipe, span) = (UsualPipe(), draws.Between(2, 8));
            var ends = trial % 2 == 0 ? JointSupport.Fixed : JointSupport.Pinned;
            var position = trial % 5 == 0 ? random.Next(1, 40) / 40.0 : random.NextDouble();
            var rise = trial % 3 == 0 ? 0 : span * draws.Between(0.05, 0.5);
            var model = Span(pipe, span, UsualBoulder(), position, rise, ends, ends, 315e6, trial % 4 * 5e3);
            AssertSame(model, model with { Blow = model.Blow with { Position = 1 - position } });
        }
    }

    [Fact]
    public void Turning_and_moving_the_whole_problem_changes_nothing()
    {
        for (var trial = 0; trial < 30; trial++)
        {
            var (model, angle) = (AnyFrame(), 7 * random.NextDouble());
            var (sin, cos) = Math.SinCos(angle);
            var joints = model.Joints.Select(joint =>
                joint with
                {
                    X = 30 + joint.X * cos - joint.Y * sin,
                    Y = -7 + joint.X * sin + joint.Y * cos,
                    SlideDirection = angle,
                }
            );
            var blow = model.Blow with { Direction = model.Blow.Direction + angle };
            AssertSame(model, model with { Joints = [.. joints], Blow = blow });
        }
    }

    [Fact]
    public void Reordering_and_reversing_the_members_changes_nothing()
    {
        for (var trial = 0; trial < 30; trial++)
        {
            var model = AnyFrame();
            int[] order = [0, 1, 2, 3, 4];
            random.Shuffle(order);
            var members = order
                .Select(index => model.Members[index])
                .Select(member => member with { From = member.To, To = member.From, Rise = -member.Rise });
            var blow = new Blow(order.IndexOf(model.Blow.Member), 1 - model.Blow.Position, model.Blow.Direction);
            AssertSame(model, model with { Members = [.. members], Blow = blow });
        }
    }

    [Fact]
    public void No_result_depends_on_the_cases_before_it()
    {
        var models = Enumerable.Range(0, 40).Select(trial => trial % 4 == 0 ? AnyFrame() : WildSpan()).ToList();
        var forward = models.ConvertAll(model => model.Strike());
        var backward = new List<BlowResponse>();
        var other = new Thread(() => backward.AddRange(Enumerable.Reverse(models).Select(model => model.Strike())));
        other.Start();
        other.Join();
        Assert.Equal(forward, Enumerable.Reverse(backward));
    }

    private static void AssertSame(StruckFrame model, StruckFrame image)
    {
        var (first, second) = (model.Strike(), image.Strike());
        Assert.Equal(first.Outcome, second.Outcome);
        if (!first.Collapsed)
        {
            AssertClose(first.TotalDisplacement, second.TotalDisplacement, 1e-8, model);
            AssertClose(first.PeakForce, second.PeakForce, 1e-8, model);
            AssertClose(first.Utilization, second.Utilization, 1e-7, model);
        }
    }

    private PipeSection UsualPipe()
    {
        var diameter = draws.Between(0.2, 0.5);
        return new PipeSection(diameter, diameter / draws.Between(19, 40));
    }

    private Impactor UsualBoulder() => Boulder(draws.Between(0.6, 1.3), draws.Between(3, 9));

    /// <summary>The braced frame with any supports, a curved member and a line load, struck anywhere.</summary>
    private StruckFrame AnyFrame()
    {
        var position = random.Next(3) == 0 ? random.Next(2) : random.NextDouble();
        var blow = new Blow(random.Next(5), position, random.NextDouble() - 0.5);
        var size = (draws.Between(4, 8), draws.Between(3, 6));
        var model = Braced(UsualPipe(), UsualPipe(), size, 235e6, blow, UsualBoulder());
        model.Joints[1] = model.Joints[1] with { Support = draws.Any<JointSupport>() };
        model.Members[0] = model.Members[0] with { LineLoad = random.Next(2) * 8e3 };
        model.Members[3] = model.Members[3] with { Rise = 0.4 };
        return model;
    }

    private StruckFrame WildSpan()
    {
        var diameter = draws.Between(0.02, 2);
        var (pipe, stress) = (new PipeSection(diameter, diameter / draws.Between(5, 150)), draws.Between(1e8, 1e9));
        var span = diameter * draws.Between(2, 150);
        var energy = 25 * stress * pipe.Thickness * pipe.Thickness * diameter * draws.Between(1e-3, 30);
        var speed = draws.Between(1, 50);
        var impactor = new Impactor(2 * energy / (speed * speed), diameter * draws.Between(0.3, 20), speed);
        var rise = random.Next(3) == 0 ? 0 : span * draws.Between(0.005, 0.5);
        var lineLoad = random.Next(2) * stress * pipe.PlasticModulus / (span * span) * draws.Between(0.01, 1000);
        var right = draws.Any<JointSupport>();
        var left = right == JointSupport.None || random.Next(2) == 0 ? JointSupport.Fixed : JointSupport.Pinned;
        var model = Span(pipe, span, impactor, random.NextDouble(), rise, left, right, stress, lineLoad);
        var elements = (int)draws.Between(2, 50);
        return model.WithMembers(member => member with { Elements = elements }) with
        {
            DentEffects = random.Next(4) > 0,
            LargeDisplacements = random.Next(4) > 0,
        };
    }
}
