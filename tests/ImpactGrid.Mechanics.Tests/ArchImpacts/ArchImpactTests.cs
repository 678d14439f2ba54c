using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.ArchImpacts;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Tests.Dents;
using static ImpactGrid.Mechanics.Tests.Dents.Draws;

namespace ImpactGrid.Mechanics.Tests.ArchImpacts;

public sealed class ArchImpactTests
{
    [Fact]
    public void The_dent_and_the_dented_arch_absorb_the_impactors_energy() =>
        ForMany(
            (arch, impactor, response) =>
            {
                var collapse = (arch with { YieldStress = 1.2 * arch.YieldStress }).Collapse(response.LimitDent).Load;
                AssertClose(collapse, response.CollapseLoad, 1e-8, arch);
                AssertClose(
                    impactor.Energy,
                    response.DentCurve.EnergyAt(response.Dent) + collapse * response.MemberDisplacement,
                    1e-8,
                    arch
                );
            }
        );

    [Fact]
    public void A_faster_impactor_never_displaces_less() =>
        ForMany(
            (arch, impactor, response) =>
                Assert.True(
                    new ArchImpact(arch)
                        .Strike(impactor with { Velocity = 1.001 * impactor.Velocity })
                        .TotalDisplacement > response.TotalDisplacement
                )
        );

    [Fact]
    public void A_mirrored_load_on_an_arch_of_three_times_the_size_scales_as_its_dimensions_say() =>
        ForMany(
            (arch, impactor, response) =>
            {
                var other = arch with
                {
                    Pipe = new(3 * arch.Pipe.Diameter, 3 * arch.Pipe.Thickness),
                    Span = 3 * arch.Span,
                    LoadPosition = 1 - arch.LoadedNode / (double)arch.Elements,
                };
                var large = new ArchImpact(other).Strike(
                    new Impactor(27 * impactor.Mass, 3 * impactor.Diameter, impactor.Velocity)
                );
                AssertClose(3 * response.TotalDisplacement, large.TotalDisplacement, 1e-8, arch);
                AssertClose(response.Utilization, large.Utilization, 1e-3, arch);
            }
        );

    [Fact]
    public void Computed_strain_rates_are_refused()
    {
        var model = new ArchImpact(new PipeArch(new(0.3, 0.01), 4, 0.8, 235e6)) { StrainRate = StrainRate.Computed };
        Assert.Equal(
            "StrainRate",
            Assert.Throws<ArgumentOutOfRangeException>(() => model.Strike(new Impactor(1000, 1, 5))).ParamName
        );
    }

    private static void ForMany(Action<PipeArch, Impactor, ImpactResponse> check)
    {
        var draws = new Draws(3);
        for (var count = 0; count < 300; count++)
        {
            var arch = draws.Arch();
            var impactor = draws.ImpactorFor(arch.Pipe, arch.YieldStress);
            check(arch, impactor, new ArchImpact(arch).Strike(impactor));
        }
    }
}
