using ImpactGrid.Mechanics.BuriedPipes;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>The squashed ring to scale, with the largest moment at each station.</summary>
internal static class RingSketch
{
    private const int SegmentsPerArc = 8;

    /// <param name="change">How far the vertical diameter shortens.</param>
    /// <param name="stations">From the crown to the invert.</param>
    public static Sketch Of(
        PipeSection pipe,
        double change,
        IReadOnlyList<(string Name, WallResponse Response)> stations
    )
    {
        var radius = (pipe.Diameter - pipe.Thickness) / 2;
        var arcs = Enumerable
            .Range(0, 8)
            .Select(arc => new SketchMember("", pipe.Thickness, Arc(arc, radius, 0))
            {
                Deformed = Arc(arc, radius, change / 2),
            });
        var joints = stations.Select(
            (station, index) =>
            {
                var at = PointAt(index * DriveInputs.StationAngle, radius, change / 2);
                var label = $"{station.Name}: {station.Response.MaxMomentRatio:0.00}";
                return new SketchJoint(label, new FrameJoint(at.X, at.Y));
            }
        );
        return new Sketch("The squashed ring, with the largest M/Mp at each station", [.. arcs], [.. joints], null);
    }

    private static SketchPoint[] Arc(int arc, double radius, double crownDrop) =>
        [
            .. Enumerable
                .Range(arc * SegmentsPerArc, SegmentsPerArc + 1)
                .Select(node => PointAt(node * DriveInputs.StationAngle / SegmentsPerArc, radius, crownDrop)),
        ];

    /// <summary>The second mode of a ring that does not stretch. The angle runs clockwise from the crown.</summary>
    private static SketchPoint PointAt(double angle, double radius, double crownDrop)
    {
        var radial = radius - crownDrop * Math.Cos(2 * angle);
        var tangential = crownDrop / 2 * Math.Sin(2 * angle);
        var (sin, cos) = Math.SinCos(angle);
        return new SketchPoint(radial * sin + tangential * cos, radial * cos - tangential * sin);
    }
}
