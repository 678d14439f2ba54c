namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>How the ground holds a joint.</summary>
public enum JointSupport
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>It can neither move nor turn.</summary>
    Fixed,

    /// <summary>It turns, but cannot move.</summary>
    Pinned,

    /// <summary>It turns, and slides along <see cref="FrameJoint.SlideDirection"/>.</summary>
    Roller,

    /// <summary>It slides along <see cref="FrameJoint.SlideDirection"/>, but cannot turn.</summary>
    Guided,
}

/// <summary>A point where members end. All that meet there are rigidly joined.</summary>
/// <param name="X">In m.</param>
/// <param name="Y">In m.</param>
/// <param name="Support">None by default.</param>
public readonly record struct FrameJoint(double X, double Y, JointSupport Support = JointSupport.None)
{
    /// <summary>The line along which the support slides, in radians counterclockwise from +x; 0 by default.</summary>
    public double SlideDirection { get; init; }

    internal bool Slides => Support is JointSupport.Roller or JointSupport.Guided;

    internal bool Turns => Support is not (JointSupport.Fixed or JointSupport.Guided);

    internal void Check()
    {
        Require.That(double.IsFinite(X), nameof(X), "a finite number");
        Require.That(double.IsFinite(Y), nameof(Y), "a finite number");
        Require.That(double.IsFinite(SlideDirection), nameof(SlideDirection), "a finite number");
        Require.That(Support is >= JointSupport.None and <= JointSupport.Guided, nameof(Support), "a JointSupport");
    }
}
