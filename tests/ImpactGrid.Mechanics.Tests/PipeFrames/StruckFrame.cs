using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

/// <summary>A whole problem that a test can keep and vary, which it cannot do with a ref struct.</summary>
internal sealed record StruckFrame(FrameJoint[] Joints, FrameMember[] Members, Blow Blow, Impactor Impactor)
{
    public const double Down = -Math.PI / 2;

    public bool DentEffects { get; init; } = true;

    public bool LargeDisplacements { get; init; } = true;

    public StrainRate StrainRate { get; init; }

    public DamageLimits Limits { get; init; } = DamageLimits.Default;

    public double StepShare { get; init; } = 1;

    public PipeFrame Frame =>
        new(Joints, Members)
        {
            DentEffects = DentEffects,
            LargeDisplacements = LargeDisplacements,
            StrainRate = StrainRate,
            Limits = Limits,
            StepShare = StepShare,
        };

    public static Impactor Boulder(double diameter, double velocity) =>
        new(2600 * Math.PI / 6 * diameter * diameter * diameter, diameter, velocity);

    /// <summary>A beam or an arch of 20 elements, struck downward.</summary>
    public static StruckFrame Span(
        PipeSection pipe,
        double span,
        Impactor impactor,
        double position = 0.5,
        double rise = 0,
        JointSupport left = JointSupport.Fixed,
        JointSupport right = JointSupport.Fixed,
        double yieldStress = 235e6,
        double lineLoad = 0
    ) =>
        new(
            [new(0, 0, left), new(span, 0, right)],
            [
                new(0, 1, pipe, yieldStress)
                {
                    Rise = rise,
                    LineLoad = lineLoad,
                    Elements = 20,
                },
            ],
            new Blow(0, position, Down),
            impactor
        );

    /// <summary>The braced dam frame of the reference tables. Members 0 and 1 are its lower and upper front.</summary>
    public static StruckFrame Braced(
        PipeSection front,
        PipeSection back,
        (double Height, double Base) size,
        double yieldStress,
        Blow blow,
        Impactor impactor
    ) =>
        new(
            [
                new(0, 0, JointSupport.Fixed),
                new(size.Base, 0, JointSupport.Fixed),
                new(0, size.Height / 2),
                new(0, size.Height),
                new(size.Base / 2, size.Height / 2),
            ],
            [
                new(0, 2, front, yieldStress),
                new(2, 3, front, yieldStress),
                new(1, 4, back, yieldStress),
                new(4, 3, back, yieldStress),
                new(2, 4, back, yieldStress),
            ],
            blow,
            impactor
        );

    public BlowResponse Strike() => Frame.Strike(Blow, Impactor);

    public StruckFrame WithMembers(Func<FrameMember, FrameMember> change) =>
        this with
        {
            Members = [.. Members.Select(change)],
        };

    public override string ToString() =>
        $"{string.Join(' ', Joints)} {string.Join(' ', Members)} {Blow} {Impactor} "
        + $"dent effects {DentEffects}, large displacements {LargeDisplacements}";
}
