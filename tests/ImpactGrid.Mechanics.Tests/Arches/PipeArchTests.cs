using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Tests.Dents;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;

namespace ImpactGrid.Mechanics.Tests.Arches;

public sealed class PipeArchTests
{
    private static readonly PipeArch Usual = new(new(0.2674, 0.006), 4.4, 0.8, 235e6);

    [Fact]
    public void The_two_bounds_meet() => ForMany((arch, dent) => Assert.InRange(arch.Collapse(dent).Gap, 0, 1e-9));

    [Fact]
    public void The_forces_stay_inside_the_yield_curve_and_are_on_it_at_each_hinge() =>
        ForMany(
            (arch, dent) =>
            {
                foreach (var (index, node) in arch.Mechanism(dent).Index())
                {
                    var modulus = DentedSection.PlasticModulus(
                        DentShape.Ellipse,
                        arch.Pipe,
                        index == arch.LoadedNode ? dent : 0,
                        1
                    );
                    var spare =
                        Math.Cos(Math.PI / 2 * node.AxialForce / (arch.YieldStress * arch.Pipe.Area))
                        - Math.Abs(node.Moment) / (arch.YieldStress * modulus);
                    Assert.InRange(spare, -1e-12, node.Rotation == 0 ? 1 : 1e-8);
                    Assert.True(
                        node.Rotation * node.Moment >= 0 || Math.Abs(node.Moment) < 1e-8 * arch.YieldStress * modulus
                    );
                }
            }
        );

    [Fact]
    public void The_moments_are_those_of_the_load_and_three_reactions() =>
        ForMany(
            (arch, dent) =>
            {
                var (load, nodes) = (arch.Collapse(dent).Load, arch.Mechanism(dent));
                var loaded = nodes[arch.LoadedNode];
                double WithoutThrust(ArchNode node) =>
                    double.Lerp(nodes[0].Moment, nodes[^1].Moment, node.X / arch.Span)
                    + load * Math.Min(node.X, loaded.X) * (1 - Math.Max(node.X, loaded.X) / arch.Span);

                var thrust = (WithoutThrust(loaded) - loaded.Moment) / loaded.Y;
                Assert.All(nodes, node =>
                    Assert.Equal(WithoutThrust(node) - thrust * node.Y, node.Moment, 1e-10 * load * arch.Span)
                );
            }
        );

    [Fact]
    public void A_mirrored_load_gives_the_same_arch() =>
        ForMany(
            (arch, dent) =>
            {
                var (ours, mirrored) = (
                    arch.Collapse(dent),
                    (arch with { LoadPosition = 1 - arch.LoadedNode / (double)arch.Elements }).Collapse(dent)
                );
                AssertClose(ours.Load, mirrored.Load, 2e-9, arch);
                AssertClose(ours.HingeRotation, mirrored.HingeRotation, 1e-3, arch);
            }
        );

    [Fact]
    public void Three_times_the_size_carries_nine_times_the_load() =>
        ForMany(
            (arch, _) =>
            {
                var large = arch with
                {
                    Pipe = new(3 * arch.Pipe.Diameter, 3 * arch.Pipe.Thickness),
                    Span = 3 * arch.Span,
                };
                AssertClose(9 * arch.Collapse().Load, large.Collapse().Load, 2e-9, arch);
                AssertClose(27 * arch.Mass, large.Mass, 1e-12, arch);
            }
        );

    [Theory]
    [InlineData(ArchSupport.Fixed, 0.5, 8)]
    [InlineData(ArchSupport.Pinned, 0.5, 4)]
    [InlineData(ArchSupport.Fixed, 0.2, 12.5)]
    public void A_flat_arch_collapses_like_a_beam(ArchSupport support, double position, double timesMpOverL)
    {
        var collapse = (Usual with { HalfAngle = 1e-6, Support = support, LoadPosition = position }).Collapse();
        AssertClose(timesMpOverL * 235e6 * Usual.Pipe.PlasticModulus / 4.4, collapse.Load, 1e-8, support);
        AssertClose(1 / (4.4 * position * (1 - position)), collapse.HingeRotation, 1e-6, support);
    }

    [Fact]
    public void The_load_converges_with_the_square_of_the_element_length_when_only_bending_counts()
    {
        // With 2 (mod 4) elements the hinge at the quarter point is half an element from a node.
        var slender = Usual with { Span = 44_000 };
        var exact = 4 * 235e6 * slender.Pipe.PlasticModulus / (slender.Radius * Math.Tan(0.8 / 4));
        double Error(int elements) => (slender with { Elements = elements }).Collapse().Load / exact - 1;
        Assert.Equal(9, Error(30) / Error(90), 0.1);
    }

    [Theory]
    [InlineData(20, 0.175, 4)]
    [InlineData(20, 0.825, 16)]
    [InlineData(20, 0.025, 1)]
    [InlineData(20, 0.975, 19)]
    [InlineData(100, 0.145, 15)]
    [InlineData(20, 0.17, 3)]
    [InlineData(7, 0.5, 3)]
    public void The_load_goes_to_the_nearest_node_and_a_tie_toward_the_crown(int elements, double position, int node) =>
        Assert.Equal(node, (Usual with { Elements = elements, LoadPosition = position }).LoadedNode);

    [Fact]
    public void Impossible_input_is_refused_by_name()
    {
        Assert.Equal("HalfAngle", Refused(Usual with { HalfAngle = 48 }));
        Assert.Equal("Elements", Refused(Usual with { Elements = int.MaxValue }));
        Assert.All([0.01, 1, double.NaN, double.PositiveInfinity], position =>
            Assert.Equal("LoadPosition", Refused(Usual with { LoadPosition = position }))
        );

        static string? Refused(PipeArch arch) =>
            Assert.Throws<ArgumentOutOfRangeException>(() => arch.Collapse()).ParamName;
    }

    private static void ForMany(Action<PipeArch, double> check)
    {
        var draws = new Draws(2);
        for (var count = 0; count < 1000; count++)
        {
            var arch = draws.Arch();
            check(arch, count % 2 * arch.Pipe.Bore * draws.Between(0.01, 1));
        }
    }
}
