using System.ComponentModel;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Numerics;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeBeams;

/// <summary>How both ends of a beam are held.</summary>
public enum BeamSupport
{
    /// <summary>Plastic hinges form at the ends.</summary>
    Fixed,

    /// <summary>The ends turn freely.</summary>
    Simple,
}

/// <summary>A steel pipe beam under a slow, heavy impactor, after Hoshikawa, Ishikawa, Hikosaka and Abe.</summary>
/// <param name="Pipe">The cross-section.</param>
/// <param name="Span">L, in m.</param>
/// <param name="YieldStress">The static yield stress, in Pa.</param>
public readonly record struct PipeBeam(PipeSection Pipe, double Span, double YieldStress)
{
    /// <summary>Where the impactor strikes, as a share of the span. The paper has only the default, 0.5.</summary>
    public double LoadPosition { get; init; } = 0.5;

    /// <summary>Fixed by default.</summary>
    public BeamSupport Support { get; init; }

    /// <summary>The ellipse by default.</summary>
    public DentShape Section { get; init; }

    /// <summary>Hoshikawa's by default.</summary>
    public DentLaw DentLaw { get; init; }

    /// <summary>Constant by default.</summary>
    public StrainRate StrainRate { get; init; }

    /// <summary>What the energy capacity is measured against.</summary>
    public DamageLimits Limits { get; init; } = DamageLimits.Default;

    /// <summary>
    /// Lets a thin-wall section be stronger dented than intact, as version 0.1.0 did. It serves only to continue
    /// calculations begun with that version.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool DentMayAddStrength { get; init; }

    /// <summary>In kg.</summary>
    public double Mass => Pipe.MassPerLength * Span;

    /// <summary>ℓ = L p (1 − p), in m: the displacement for a unit rotation of the hinge under the load.</summary>
    public double LeverArm => Span * LoadPosition * (1 - LoadPosition);

    /// <summary>Solves one impact. It allocates nothing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    /// <exception cref="ArithmeticException">The inputs are too extreme to give a finite result.</exception>
    public ImpactResponse Strike(Impactor impactor)
    {
        Check(impactor);
        var ratio = StrainRate == StrainRate.Constant ? StressRatio.Design : 1;
        if (StrainRate != StrainRate.Computed)
        {
            return Strike(impactor, ratio, ratio);
        }

        var rates = MeanStrainRates(impactor);
        return Strike(impactor, StressRatio.At(rates.Dent), StressRatio.At(rates.Bending));
    }

    /// <summary>
    /// The mean strain rates in 1/s, in the dent and in the hinges, of the solution at the static yield stress.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    public (double Dent, double Bending) MeanStrainRates(Impactor impactor)
    {
        Check(impactor);
        var slow = Strike(impactor, 1, 1);

        // A fit to the paper's Tables 4 and 6, because its Appendix I needs a geometry that it does not give.
        var dentStrain = 0.083 * Math.Pow(slow.Dent / Pipe.Diameter, 0.66);

        // Eqs. 16 and 20 to 22.
        var hingeLength = Span / 4 * (1 - Pipe.ElasticSectionModulus / Pipe.PlasticModulus);
        return (
            slow.DentTime > 0 ? dentStrain / slow.DentTime : 0,
            Math.Sqrt(2) * impactor.Velocity / Span * (Pipe.Diameter / 2) / hingeLength
        );
    }

    private ImpactResponse Strike(Impactor impactor, double dentRatio, double bendingRatio)
    {
        var curve = new DentCurve(DentLaw, Pipe, impactor.Diameter, dentRatio * YieldStress);
        var stress = bendingRatio * YieldStress;
        var collapseLoad = new CollapseLoad(
            Section,
            Pipe,
            impactor.Diameter,
            Support == BeamSupport.Fixed ? Pipe.PlasticModulus : 0,
            DentMayAddStrength ? double.PositiveInfinity : Pipe.PlasticModulus,
            stress / LeverArm
        );

        // The secant's last step is its error before that step, so the root is good to about 1e-12.
        var limit = curve.Meet(collapseLoad, Pipe.Bore, 1e-8);
        return new ImpactResponse(
            impactor,
            curve,
            limit,
            stress,
            Limits.DentLimit * Pipe.Diameter,
            Limits.AllowedRotation(Pipe) * LeverArm
        );
    }

    private void Check(Impactor impactor)
    {
        Pipe.Check();
        impactor.Check();
        Limits.Check();
        Require.Positive(Span);
        Require.Positive(YieldStress);
        Require.That(LoadPosition is > 0 and < 1, nameof(LoadPosition), "above 0 and below 1");
        Require.That(Support is BeamSupport.Fixed or BeamSupport.Simple, nameof(Support), "a BeamSupport");
        Require.That(Section is >= DentShape.Ellipse and <= DentShape.Gourd, nameof(Section), "a DentShape");
        Require.That(DentLaw is DentLaw.Hoshikawa or DentLaw.Ellinas, nameof(DentLaw), "a DentLaw");
        Require.That(StrainRate is >= StrainRate.Constant and <= StrainRate.None, nameof(StrainRate), "a StrainRate");
    }

    /// <summary>Eqs. 5 and 24, by the dent.</summary>
    private readonly struct CollapseLoad(
        DentShape shape,
        PipeSection pipe,
        double impactorDiameter,
        double endModulus,
        double largestModulus,
        double stressOverArm
    ) : IFunction
    {
        public double At(double x) =>
            stressOverArm
            * (endModulus + Math.Min(largestModulus, DentedSection.ModulusOfShape(shape, pipe, x, impactorDiameter)));
    }
}
