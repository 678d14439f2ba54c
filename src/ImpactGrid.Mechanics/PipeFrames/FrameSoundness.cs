namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>Finds what keeps joints and members from being a structure.</summary>
internal static class FrameSoundness
{
    public static string? FindFault(ReadOnlySpan<FrameJoint> joints, ReadOnlySpan<FrameMember> members)
    {
        Require.That(!members.IsEmpty, nameof(members), "at least one");
        foreach (var joint in joints)
        {
            joint.Check();
        }

        var elements = 0L;
        foreach (var member in members)
        {
            member.Check(joints.Length);
            elements += member.Elements;
            var chord = new MemberAxis(joints, member).Chord;
            if (chord <= 1e-6 * member.Pipe.Diameter)
            {
                return "a member has no length";
            }

            if (Math.Abs(member.Rise) > chord / 2 * (1 + 1e-9))
            {
                return "a member's rise is over half its chord";
            }
        }

        if (elements > PipeFrame.MaxElements)
        {
            return "the frame has more than 2000 elements";
        }

        return joints.Length > 2 * members.Length ? UnusedJoint : FindLoosePart(joints, members);
    }

    private static string UnusedJoint => "a joint belongs to no member";

    /// <summary>Joints are rigid, so each connected part is one rigid body that its supports must hold.</summary>
    private static string? FindLoosePart(ReadOnlySpan<FrameJoint> joints, ReadOnlySpan<FrameMember> members)
    {
        Span<int> parent = stackalloc int[joints.Length];
        for (var joint = 0; joint < joints.Length; joint++)
        {
            parent[joint] = joint;
        }

        foreach (var member in members)
        {
            parent[Root(parent, member.From)] = Root(parent, member.To);
        }

        for (var root = 0; root < joints.Length; root++)
        {
            if (parent[root] == root && FindFaultOfPart(joints, parent, root) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static string? FindFaultOfPart(ReadOnlySpan<FrameJoint> joints, Span<int> parent, int root)
    {
        var size = 0.0;
        for (var joint = 0; joint < joints.Length; joint++)
        {
            if (Root(parent, joint) == root)
            {
                var (x, y) = (joints[joint].X - joints[root].X, joints[joint].Y - joints[root].Y);
                size = Math.Max(size, Math.Abs(x) + Math.Abs(y));
            }
        }

        if (size == 0)
        {
            return UnusedJoint;
        }

        var restraints = new Restraints();
        for (var index = 0; index < joints.Length; index++)
        {
            var joint = joints[index];
            if (joint.Support == JointSupport.None || Root(parent, index) != root)
            {
                continue;
            }

            var (x, y) = ((joint.X - joints[root].X) / size, (joint.Y - joints[root].Y) / size);
            var (sin, cos) = Math.SinCos(joint.SlideDirection);
            restraints.Add(-sin, cos, x * cos + y * sin);
            if (!joint.Slides)
            {
                restraints.Add(cos, sin, x * sin - y * cos);
            }

            if (!joint.Turns)
            {
                restraints.Add(0, 0, 1);
            }
        }

        return restraints.HoldRigidBody ? null : "the frame is a mechanism: its supports let it slide or turn";
    }

    private static int Root(Span<int> parent, int joint)
    {
        while (parent[joint] != joint)
        {
            parent[joint] = parent[parent[joint]];
            joint = parent[joint];
        }

        return joint;
    }

    /// <summary>A rigid body's stiffness along x, along y and in turning, with each restraint a unit spring.</summary>
    private struct Restraints
    {
        private double xx,
            xy,
            xr,
            yy,
            yr,
            rr;

        public readonly bool HoldRigidBody =>
            xx * (yy * rr - yr * yr) - xy * (xy * rr - yr * xr) + xr * (xy * yr - yy * xr) > 1e-10;

        public void Add(double x, double y, double r)
        {
            xx += x * x;
            xy += x * y;
            xr += x * r;
            yy += y * y;
            yr += y * r;
            rr += r * r;
        }
    }
}
