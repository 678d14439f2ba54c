using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Mechanics.ArchImpacts;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>A beam or an arch of a reference, solved both in time and by its closed form.</summary>
/// <param name="Diameter">In mm, as is the thickness.</param>
/// <param name="Span">In m.</param>
/// <param name="YieldStress">In MPa.</param>
internal sealed record ReferenceSpan(double Diameter, double Thickness, double Span, double YieldStress)
{
    public double RiseRatio { get; init; }

    public double Position { get; init; } = 0.5;

    /// <summary>In mm.</summary>
    public double WallLoss { get; init; }

    /// <summary>The left end is pinned beside a roller, and otherwise fixed.</summary>
    public JointSupport Right { get; init; } = JointSupport.Fixed;

    /// <summary>Fiber elements know nothing of a dent's effects, so these are left out.</summary>
    /// <param name="boulder">The diameter in m of a sphere of 2600 kg/m³.</param>
    /// <param name="travel">In mm; the force is in kN.</param>
    public IEnumerable<PaperCheck> AgainstOpenSees(double boulder, double velocity, double travel, double force)
    {
        var impactor = new Impactor(2600 * Math.PI / 6 * Math.Pow(boulder, 3), boulder, velocity);
        var (ourTravel, ourForce, _) = Compare("OpenSees", $"{velocity} m/s", impactor, dentEffects: false);
        return [ourTravel with { Paper = travel, Tolerance = 0.05 }, ourForce with { Paper = force, Tolerance = 0.05 }];
    }

    /// <summary>The ball was pushed slowly, so a heavy impactor at 0.5 m/s brings the same energy.</summary>
    /// <param name="ball">Its diameter in m.</param>
    /// <param name="solid">The travel and the dent in mm, and the force in kN.</param>
    public IEnumerable<PaperCheck> AgainstSolid(
        double ball,
        double mass,
        (double Travel, double Dent, double Force) solid
    )
    {
        var impactor = new Impactor(mass, ball, 0.5);
        var (travel, force, dent) = Compare(
            "solid model",
            $"{impactor.Energy / 1e3:F0} kJ",
            impactor,
            dentEffects: true
        );

        // The travel is to be from 0.92 to 1.13 times the solid model's.
        var tolerance = travel.Ours < solid.Travel ? 0.08 : 0.13;
        return
        [
            travel with
            {
                Paper = solid.Travel,
                Tolerance = tolerance,
            },
            force with
            {
                Paper = solid.Force,
            },
            dent with
            {
                Paper = solid.Dent,
            },
        ];
    }

    /// <param name="measured">The total displacement in mm.</param>
    public PaperCheck AgainstTest(string source, string blow, Impactor impactor, double measured) =>
        Compare(source, blow, impactor, dentEffects: true).Travel with
        {
            Paper = measured,
            Measured = measured,
        };

    private (PaperCheck Travel, PaperCheck Force, PaperCheck Dent) Compare(
        string source,
        string blow,
        Impactor impactor,
        bool dentEffects
    )
    {
        var pipe = new PipeSection(Diameter / 1e3, Thickness / 1e3).AfterWallLoss(WallLoss / 1e3);
        var left = Right == JointSupport.Roller ? JointSupport.Pinned : JointSupport.Fixed;
        var member = new FrameMember(0, 1, pipe, YieldStress * 1e6) { Rise = RiseRatio * Span, Elements = 20 };
        var frame = new PipeFrame([new(0, 0, left), new(Span, 0, Right)], [member]) { DentEffects = dentEffects };
        var ours = frame.Strike(new Blow(0, Position, -Math.PI / 2), impactor);
        var closed = ClosedForm(pipe, impactor);

        var name = $"{Diameter}x{Thickness} over {Span} m, {blow}";
        PaperCheck Row(string quantity, string unit, double value, double closedForm) =>
            new(source, $"{quantity}, {name}", unit, 0, value, PaperCheck.NotJudged) { ClosedForm = closedForm };
        return (
            Row("travel", "mm", ours.TotalDisplacement * 1e3, closed.TotalDisplacement * 1e3),
            Row("force", "kN", ours.PeakForce / 1e3, closed.LoadAt(closed.TotalDisplacement) / 1e3),
            Row("dent", "mm", ours.Dent * 1e3, closed.Dent * 1e3)
        );
    }

    private ImpactResponse ClosedForm(PipeSection pipe, Impactor impactor)
    {
        if (RiseRatio > 0)
        {
            var arch = new PipeArch(pipe, Span, 2 * Math.Atan(2 * RiseRatio), YieldStress * 1e6);
            return new ArchImpact(arch with { LoadPosition = Position }).Strike(impactor);
        }

        var support = Right == JointSupport.Roller ? BeamSupport.Simple : BeamSupport.Fixed;
        return new PipeBeam(pipe, Span, YieldStress * 1e6) { LoadPosition = Position, Support = support }.Strike(
            impactor
        );
    }
}
