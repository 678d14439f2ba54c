using System.Runtime.InteropServices;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// A node as one member sees it, with the element that leads on to the next station. A joint has a station for each
/// member that ends there.
/// </summary>
internal struct Station
{
    public int Member;

    /// <summary>Joints keep their indices, and the nodes inside members follow them.</summary>
    public int Node;

    public double Position;
    public double X;
    public double Y;

    /// <summary>Of this member alone, as are the rotary inertia and the load.</summary>
    public double Mass;
    public double RotaryInertia;

    /// <summary>The line load's share, along the blow.</summary>
    public double Load;

    /// <summary>The element's first length; 0 at a member's last station, which has no element.</summary>
    public double Length;
    public ElementLaw Law;

    /// <summary>The element's plastic deformation so far.</summary>
    public Deformation Plastic;

    public readonly bool HasElement => Length > 0;

    /// <summary>The stretch that squashes the element to a tenth. Much more would turn it inside out.</summary>
    public readonly double LeastStretch => -0.9 * Length;
}

/// <summary>A frame cut into elements, with a node where the blow lands. One object serves frame after frame.</summary>
internal sealed class Mesh
{
    private readonly List<Station> stations = [];
    private readonly List<FrameJoint> joints = [];

    /// <summary>Member by member, each from its first joint to its second.</summary>
    public Span<Station> Stations => CollectionsMarshal.AsSpan(stations);

    public ReadOnlySpan<FrameJoint> Joints => CollectionsMarshal.AsSpan(joints);

    public int Nodes { get; private set; }

    public int Elements { get; private set; }

    /// <summary>The struck member's station under the impactor.</summary>
    public int Struck { get; private set; }

    /// <summary>The unit vector along which the impactor and the line load act.</summary>
    public (double X, double Y) Direction { get; private set; }

    public bool LargeDisplacements { get; private set; }

    /// <summary>The dynamic yield stress over the static one.</summary>
    public double StressFactor { get; private set; }

    public void Build(in PipeFrame frame, Blow blow)
    {
        stations.Clear();
        joints.Clear();
        joints.AddRange(frame.Joints);
        Nodes = joints.Count;
        var (sin, cos) = Math.SinCos(blow.Direction);
        Direction = (cos, sin);
        LargeDisplacements = frame.LargeDisplacements;
        StressFactor = frame.StrainRate == StrainRate.Constant ? StressRatio.Design : 1;
        for (var index = 0; index < frame.Members.Length; index++)
        {
            var first = stations.Count;
            var before = AddStations(frame.Members[index], index, index == blow.Member ? blow.Position : 0);
            AddElements(frame.Members[index], Stations[first..]);
            if (index == blow.Member)
            {
                Struck = first + before;
            }
        }

        Elements = stations.Count - frame.Members.Length;
    }

    /// <summary>Shares a member's elements between the two sides of a cut.</summary>
    /// <returns>The cut, moved to an end that it all but touches, and the elements on each side.</returns>
    private static (double Cut, int Before, int After) Share(in FrameMember member, double length, double cut)
    {
        // The time step is proportional to the shortest element.
        var shortest = Math.Max(member.Pipe.Diameter / 32 / length, 1e-3);
        var count = Math.Clamp((int)(1 / shortest + 1e-9), 1, member.Elements);
        var nearSide = Math.Min(cut, 1 - cut);
        if (nearSide < shortest * (1 - 1e-9))
        {
            return cut <= 0.5 ? (0, 0, count) : (1, count, 0);
        }

        // Rounding on the nearer side gives a mirrored blow the mirrored mesh.
        var near = Math.Max(1, (int)(nearSide * count + 0.5 - 1e-9));
        var far = Math.Max(1, count - near);
        return cut <= 0.5 ? (cut, near, far) : (cut, far, near);
    }

    /// <returns>The number of elements before the cut.</returns>
    private int AddStations(in FrameMember member, int index, double cutPosition)
    {
        var axis = new MemberAxis(Joints, member);
        var (cut, before, after) = Share(member, axis.Length, cutPosition);
        for (var i = 0; i <= before + after; i++)
        {
            var position = cut;
            if (i != before)
            {
                position = i < before ? cut * i / before : 1 - (1 - cut) * (before + after - i) / after;
            }

            var node = i == 0 ? member.From : member.To;
            var (x, y) = (joints[node].X, joints[node].Y);
            if (i > 0 && i < before + after)
            {
                node = Nodes++;
                (x, y) = axis.PointAt(position);
            }

            stations.Add(
                new Station
                {
                    Member = index,
                    Node = node,
                    Position = position,
                    X = x,
                    Y = y,
                }
            );
        }

        return before;
    }

    private void AddElements(in FrameMember member, Span<Station> line)
    {
        var (area, inertia) = (member.Pipe.Area, ElementLaw.SecondMoment(member.Pipe));
        for (var i = 0; i + 1 < line.Length; i++)
        {
            var (dx, dy) = (line[i + 1].X - line[i].X, line[i + 1].Y - line[i].Y);
            var h = Math.Sqrt(dx * dx + dy * dy);
            Require.FiniteResult(h + 1 / h);
            line[i].Length = h;
            line[i].Law = new ElementLaw(member.Pipe, member.YieldStress * StressFactor, h);
            foreach (ref var end in line.Slice(i, 2))
            {
                end.Mass += PipeSection.SteelDensity * area * h / 2;
                end.RotaryInertia += PipeSection.SteelDensity * (inertia * h / 2 + area * h * h * h / 24);
                end.Load += member.LineLoad * Math.Abs(Direction.X * dy - Direction.Y * dx) / 2;
            }
        }
    }
}
