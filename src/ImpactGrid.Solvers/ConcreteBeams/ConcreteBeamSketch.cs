using ImpactGrid.Mechanics.ConcreteBeams;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.ConcreteBeams;

/// <summary>The beam on its supports, with the blow and the deflection under it.</summary>
internal static class ConcreteBeamSketch
{
    private const int Segments = 24;

    public static Sketch Of(ModalBeam beam, ConcreteSection? section, BeamResponse response)
    {
        // A rigidity says nothing of the depth, so such a beam is drawn thin.
        var depth = section?.Depth ?? beam.Span / 50;
        var sag = beam.Span / 16;
        SketchPoint Deflected(double share) => new(share * beam.Span, -sag * Math.Sin(Math.PI * share));
        var member = new SketchMember("", depth, [new(0, 0), new(beam.Span, 0)])
        {
            Deformed = [.. Enumerable.Range(0, Segments + 1).Select(node => Deflected((double)node / Segments))],
        };
        var blow = new SketchBlow(Deflected(beam.LoadPosition), -Math.PI / 2, depth)
        {
            Label = $"deflection {Digits.Significant(response.MaxDeflection * 1e3, 3)} mm",
        };
        return new Sketch(
            "The beam in its first mode, with the deflection not to scale",
            [member],
            [
                new("", new FrameJoint(0, 0, JointSupport.Pinned)),
                new("", new FrameJoint(beam.Span, 0, JointSupport.Roller)),
            ],
            blow
        );
    }
}
