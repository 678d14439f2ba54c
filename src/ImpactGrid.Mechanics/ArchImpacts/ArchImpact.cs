using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Numerics;

namespace ImpactGrid.Mechanics.ArchImpacts;

/// <summary>
/// Hoshikawa's dent on Mihara's arch: the dent lowers the plastic moment under the load, but not the squash load.
/// The coupling is ours, and no test has validated it. Once the arch moves, it errs on the unsafe side.
/// </summary>
/// <param name="Arch">With its static yield stress.</param>
public readonly record struct ArchImpact(PipeArch Arch)
{
    /// <summary>Constant, the default, or none.</summary>
    public StrainRate StrainRate { get; init; }

    /// <summary>What the energy capacity is measured against.</summary>
    public DamageLimits Limits { get; init; } = DamageLimits.Default;

    /// <summary>Solves one impact. It allocates nothing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    /// <exception cref="ArithmeticException">The inputs are too extreme to give a finite result.</exception>
    public ImpactResponse Strike(Impactor impactor)
    {
        Arch.Check();
        impactor.Check();
        Limits.Check();
        Require.That(
            StrainRate is StrainRate.Constant or StrainRate.None,
            nameof(StrainRate),
            "Constant or None for an arch"
        );

        var pipe = Arch.Pipe;
        var stress = Arch.YieldStress * (StrainRate == StrainRate.Constant ? StressRatio.Design : 1);
        var dented = new DentedArch(
            new ArchStatics(Arch with { YieldStress = stress }, stackalloc double[ArchStatics.Room(Arch.Elements)])
        );
        var curve = new DentCurve(DentLaw.Hoshikawa, pipe, impactor.Diameter, stress);

        // Each collapse load is good to 1e-9. The secant stops well above that noise, and its last step ends within it.
        var limit = curve.Meet(dented, pipe.Bore, 1e-7);

        // Hinge rotations converge more slowly than the load, so the capacity is good to only three digits.
        var allowedDisplacement = Limits.AllowedRotation(pipe) / dented.Collapse(limit.Depth).HingeRotation;
        return new ImpactResponse(
            impactor,
            curve,
            limit,
            stress,
            Limits.DentLimit * pipe.Diameter,
            allowedDisplacement
        );
    }

    private readonly ref struct DentedArch(ArchStatics statics) : IFunction
    {
        private readonly ArchStatics statics = statics;

        public ArchCollapse Collapse(double dent) =>
            new CollapseProgram(statics, statics.Arch.StrengthAt(dent)).Solve();

        public double At(double x) => Collapse(x).Load;
    }
}
