using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Mechanics.Tests.Dents;
using MathNet.Numerics;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;

namespace ImpactGrid.Mechanics.Tests.PipeBeams;

public sealed class PipeBeamTests
{
    [Fact]
    public void The_work_of_the_load_is_the_impactors_energy() =>
        ForMany(
            (beam, impactor, response) =>
            {
                // Over δ = dent · s¹⁰ the integrand is a polynomial under either law.
                var denting = Integrate.GaussLegendre(
                    s => response.LoadAt(response.Dent * Math.Pow(s, 10)) * response.Dent * 10 * Math.Pow(s, 9),
                    0,
                    1,
                    32
                );
                AssertClose(
                    impactor.Energy,
                    denting + response.CollapseLoad * response.MemberDisplacement,
                    1e-10,
                    beam
                );
            }
        );

    [Fact]
    public void At_the_limit_dent_the_dent_load_is_the_collapse_load() =>
        ForMany(
            (beam, impactor, response) =>
            {
                var ends = beam.Support == BeamSupport.Fixed ? beam.Pipe.PlasticModulus : 0;
                var modulus = DentedSection.PlasticModulus(
                    beam.Section,
                    beam.Pipe,
                    response.LimitDent,
                    impactor.Diameter
                );
                var (collapse, denting) = (
                    response.BendingStress * (ends + modulus) / beam.LeverArm,
                    response.DentCurve.LoadAt(response.LimitDent)
                );
                AssertClose(collapse, response.CollapseLoad, 1e-8, beam);
                Assert.True(
                    response.FlattensFirst
                        ? denting < collapse && response.LimitDent == beam.Pipe.Bore
                        : Math.Abs(denting / collapse - 1) < 1e-8
                );
            }
        );

    [Fact]
    public void A_faster_impactor_never_displaces_less() =>
        ForMany(
            (beam, impactor, response) =>
            {
                foreach (var factor in new[] { 1.001, 1.5, 20 })
                {
                    Assert.InRange(
                        beam.Strike(impactor with { Velocity = factor * impactor.Velocity }).TotalDisplacement,
                        response.TotalDisplacement,
                        double.MaxValue
                    );
                }
            }
        );

    [Fact]
    public void A_mirrored_load_gives_the_same_beam() =>
        ForMany(
            (beam, impactor, response) =>
                AssertClose(
                    response.TotalDisplacement,
                    (beam with { LoadPosition = 1 - beam.LoadPosition }).Strike(impactor).TotalDisplacement,
                    1e-8,
                    beam
                )
        );

    /// <summary>A larger model strains more slowly, so with computed strain rates it is weaker than this.</summary>
    [Fact]
    public void A_model_of_three_times_the_size_scales_as_its_dimensions_say() =>
        ForMany(
            (beam, impactor, response) =>
            {
                var large = (
                    beam with
                    {
                        Pipe = new(3 * beam.Pipe.Diameter, 3 * beam.Pipe.Thickness),
                        Span = 3 * beam.Span,
                    }
                ).Strike(new Impactor(27 * impactor.Mass, 3 * impactor.Diameter, impactor.Velocity));
                if (beam.StrainRate == StrainRate.Computed)
                {
                    Assert.InRange(large.TotalDisplacement / response.TotalDisplacement, 3 - 1e-8, 3 * 1.03);
                    return;
                }

                AssertClose(3 * response.TotalDisplacement, large.TotalDisplacement, 1e-8, beam);
                AssertClose(3 * response.ResponseTime, large.ResponseTime, 1e-8, beam);
                AssertClose(9 * response.CollapseLoad, large.CollapseLoad, 1e-8, beam);
                AssertClose(response.Utilization, large.Utilization, 1e-8, beam);
            }
        );

    [Fact]
    public void Impossible_input_is_refused_by_name()
    {
        var (beam, impactor) = (new PipeBeam(new(0.3, 0.01), 3, 235e6), new Impactor(1000, 1, 5));
        Assert.Equal("Diameter", Refused(default, impactor));
        Assert.Equal("Thickness", Refused(beam with { Pipe = new(0.3, 0.15) }, impactor));
        Assert.Equal("Span", Refused(beam with { Span = double.NaN }, impactor));
        Assert.Equal("LoadPosition", Refused(beam with { LoadPosition = 1 }, impactor));
        Assert.Equal("Section", Refused(beam with { Section = (DentShape)9 }, impactor));
        Assert.Equal("DentLimit", Refused(beam with { Limits = default }, impactor));
        Assert.Equal("Velocity", Refused(beam, impactor with { Velocity = -1 }));
        Assert.Throws<ArithmeticException>(() => beam.Strike(impactor with { Velocity = 1e200 }));

        static string? Refused(PipeBeam beam, Impactor impactor) =>
            Assert.Throws<ArgumentOutOfRangeException>(() => beam.Strike(impactor)).ParamName;
    }

    private static void ForMany(Action<PipeBeam, Impactor, ImpactResponse> check)
    {
        var draws = new Draws(1);
        for (var count = 0; count < 2000; count++)
        {
            var beam = draws.Beam();
            var impactor = draws.ImpactorFor(beam.Pipe, beam.YieldStress);
            check(beam, impactor, beam.Strike(impactor));
        }
    }
}
