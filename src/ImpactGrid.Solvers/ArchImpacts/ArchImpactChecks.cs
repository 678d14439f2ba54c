using ImpactGrid.Mechanics.ArchImpacts;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Solvers.Arches;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.ArchImpacts;

/// <summary>Nothing is published for this method, but a flat arch must give what the beam's closed form does.</summary>
internal static class ArchImpactChecks
{
    private const string Source = "flat arch as pipe-beam";

    public static IEnumerable<PaperCheck> All()
    {
        var arch = ArchChecks.PaperArch(0.001);
        var boulder = new Impactor(1400, 1, 6);
        var ours = new ArchImpact(arch).Strike(boulder);
        var beam = new PipeBeam(arch.Pipe, arch.Span, arch.YieldStress).Strike(boulder);
        yield return new(Source, "limit dent", "mm", beam.LimitDent * 1e3, ours.LimitDent * 1e3, 1e-6);
        yield return new(Source, "collapse load", "kN", beam.CollapseLoad / 1e3, ours.CollapseLoad / 1e3, 1e-6);
        yield return new(
            Source,
            "total displacement",
            "mm",
            beam.TotalDisplacement * 1e3,
            ours.TotalDisplacement * 1e3,
            1e-6
        );
        yield return new(Source, "energy capacity", "kJ", beam.EnergyCapacity / 1e3, ours.EnergyCapacity / 1e3, 1e-6);
    }
}
