namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>The center line of a member before any load: a straight line or a circular arc.</summary>
internal readonly struct MemberAxis
{
    private readonly FrameJoint start;
    private readonly double chordX;
    private readonly double chordY;

    /// <summary>Half the angle at the circle's center, with the sign of the rise.</summary>
    private readonly double halfAngle;

    /// <summary>The circle's diameter over the chord, with the sign of the rise.</summary>
    private readonly double diameterRatio;

    public MemberAxis(ReadOnlySpan<FrameJoint> joints, in FrameMember member)
    {
        start = joints[member.From];
        (chordX, chordY) = (joints[member.To].X - start.X, joints[member.To].Y - start.Y);
        Length = Chord = Math.Sqrt(chordX * chordX + chordY * chordY);
        if (Math.Abs(member.Rise) > 1e-100 * Chord)
        {
            halfAngle = 2 * Math.Atan(2 * member.Rise / Chord);
            diameterRatio = 1 / Math.Sin(halfAngle);
            Length = Chord * halfAngle * diameterRatio;
        }
    }

    public double Chord { get; }

    public double Length { get; }

    public (double X, double Y) PointAt(double position)
    {
        var (along, across) = (position, 0.0);
        if (halfAngle != 0)
        {
            // As the chord from the start to the point, which keeps its digits in a flat arc.
            var reach = Math.Sin(position * halfAngle) * diameterRatio;
            var (sin, cos) = Math.SinCos((1 - position) * halfAngle);
            (along, across) = (reach * cos, reach * sin);
        }

        return (start.X + along * chordX - across * chordY, start.Y + along * chordY + across * chordX);
    }

    /// <summary>The unit vector along the member, toward its second joint.</summary>
    public (double X, double Y) TangentAt(double position)
    {
        var (sin, cos) = Math.SinCos((1 - 2 * position) * halfAngle);
        return ((cos * chordX - sin * chordY) / Chord, (cos * chordY + sin * chordX) / Chord);
    }
}
