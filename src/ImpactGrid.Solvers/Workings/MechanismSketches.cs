using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.PortalFrames;

namespace ImpactGrid.Solvers.Workings;

/// <summary>Sketches of the closed-form solvers, whose members stay straight between their hinges.</summary>
internal static class MechanismSketches
{
    public static Sketch OfBeam(PipeBeam beam, Impactor impactor, in ImpactResponse response)
    {
        var (left, right) = (new SketchPoint(0, 0), new SketchPoint(beam.Span, 0));
        var struck = new SketchPoint(beam.LoadPosition * beam.Span, -response.MemberDisplacement);
        var (leftTurn, rightTurn) = (-struck.Y / struck.X, -struck.Y / (right.X - struck.X));
        var isFixed = beam.Support == BeamSupport.Fixed;
        List<SketchHinge> hinges = [new(struck, leftTurn + rightTurn)];
        if (isFixed)
        {
            hinges.AddRange([new(left, leftTurn), new(right, rightTurn)]);
        }

        return new Sketch(
            "When the impactor stops",
            [new("", beam.Pipe.Diameter, [left, right]) { Deformed = [left, struck, right] }],
            [
                JointAt(left, isFixed ? JointSupport.Fixed : JointSupport.Pinned),
                JointAt(right, isFixed ? JointSupport.Fixed : JointSupport.Roller),
            ],
            new(struck, -Math.PI / 2, beam.Pipe.Diameter) { ImpactorDiameter = impactor.Diameter, Dent = response.Dent }
        )
        {
            Hinges = hinges.FindAll(hinge => hinge.Rotation > 0),
        };
    }

    /// <param name="sway">Null for a frame that overturns, which is drawn as built.</param>
    public static Sketch OfPortal(PortalFrame frame, double? sway)
    {
        var height = frame.ColumnHeight;
        SketchMember Member(double x1, double y1, double x2, double y2) =>
            new("", frame.ColumnDepth, [new(x1, y1), new(x2, y2)])
            {
                Deformed = sway is { } top ? [new(x1 + top * y1 / height, y1), new(x2 + top * y2 / height, y2)] : null,
            };
        var state = sway is null ? "The frame as built" : "The frame at its largest sway";
        return new Sketch(
            $"{state}, with a beam of any length",
            [Member(0, 0, 0, height), Member(0, height, height, height), Member(height, 0, height, height)],
            [JointAt(new(0, 0), JointSupport.Fixed), JointAt(new(height, 0), JointSupport.Fixed)],
            Blow: null
        );
    }

    private static SketchJoint JointAt(SketchPoint point, JointSupport support) =>
        new("", new FrameJoint(point.X, point.Y, support));
}
