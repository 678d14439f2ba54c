using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>What a frame's joints and members are called, by index. An empty name is not shown.</summary>
internal sealed record FrameNames(IReadOnlyList<string> Joints, IReadOnlyList<string> Members);

/// <summary>Makes the sketches of a frame.</summary>
internal static class FrameSketches
{
    private const int SegmentsOfArc = 48;

    /// <summary>The frame as built, and the blow as an arrow. The frame may be a mechanism.</summary>
    public static Sketch Unloaded(string title, in PipeFrame frame, Blow? blow, FrameNames names)
    {
        var members = new SketchMember[frame.Members.Length];
        for (var index = 0; index < members.Length; index++)
        {
            var member = frame.Members[index];
            var points = new SketchPoint[member.Rise == 0 ? 2 : SegmentsOfArc + 1];
            for (var point = 0; point < points.Length; point++)
            {
                points[point] = PointAt(frame, index, (double)point / (points.Length - 1));
            }

            members[index] = new SketchMember(names.Members[index], member.Pipe.Diameter, points)
            {
                HasLineLoad = member.LineLoad > 0,
            };
        }

        var arrow = blow is var (struck, position, direction)
            ? new SketchBlow(PointAt(frame, struck, position), direction, members[struck].Diameter)
            : null;
        var joints = frame.Joints.ToArray().Select((joint, index) => new SketchJoint(names.Joints[index], joint));
        return new Sketch(title, members, [.. joints], arrow);
    }

    /// <param name="unloaded">With its blow.</param>
    public static Sketch Deformed(string title, Sketch unloaded, in PipeFrame frame, BlowInstant instant)
    {
        var joints = unloaded.Joints.ToArray();
        var members = unloaded.Members.ToArray();
        foreach (var nodes in instant.Nodes.GroupBy(node => node.Member))
        {
            SketchPoint[] points = [.. nodes.Select(PointOf)];
            members[nodes.Key] = members[nodes.Key] with { Deformed = points };
            var (from, to, _, _) = frame.Members[nodes.Key];
            joints[from] = MovedTo(joints[from], points[0]);
            joints[to] = MovedTo(joints[to], points[^1]);
        }

        var struck = PointOf(instant.Nodes.First(node => node.IsStruck));
        var hinges = instant.Nodes.Where(node => node.HingeRotation > 0);
        return new Sketch(title, members, joints, unloaded.Blow! with { At = struck, Dent = instant.Dent })
        {
            Hinges = [.. hinges.Select(node => new SketchHinge(PointOf(node), node.HingeRotation))],
        };
    }

    private static SketchJoint MovedTo(SketchJoint joint, SketchPoint point) =>
        joint with
        {
            Joint = joint.Joint with { X = point.X, Y = point.Y },
        };

    private static SketchPoint PointOf(FrameNode node) => new(node.X, node.Y);

    private static SketchPoint PointAt(in PipeFrame frame, int member, double position)
    {
        var (x, y) = frame.PointAt(member, position);
        return new SketchPoint(x, y);
    }
}
