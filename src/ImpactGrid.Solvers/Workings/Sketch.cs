using ImpactGrid.Mechanics.PipeFrames;

namespace ImpactGrid.Solvers.Workings;

/// <summary>A plane structure of pipes in one state, as plain data for a drawing. Lengths are in m.</summary>
public sealed record Sketch(
    string Title,
    IReadOnlyList<SketchMember> Members,
    IReadOnlyList<SketchJoint> Joints,
    SketchBlow? Blow
)
{
    public IReadOnlyList<SketchHinge> Hinges { get; init; } = [];
}

public readonly record struct SketchPoint(double X, double Y);

/// <param name="Name">Empty for a member that needs none.</param>
/// <param name="Unloaded">Its center line before any load.</param>
public sealed record SketchMember(string Name, double Diameter, IReadOnlyList<SketchPoint> Unloaded)
{
    /// <summary>Its center line under load; null to draw it as built.</summary>
    public IReadOnlyList<SketchPoint>? Deformed { get; init; }

    public double? Utilization { get; init; }

    public bool HasLineLoad { get; init; }
}

/// <param name="Name">Empty for a joint that needs none.</param>
/// <param name="Joint">Where it is now, and how it is held.</param>
public sealed record SketchJoint(string Name, FrameJoint Joint);

/// <param name="At">The struck point on the center line.</param>
/// <param name="Direction">In radians, counterclockwise from +x.</param>
/// <param name="PipeDiameter">Of the struck member.</param>
public sealed record SketchBlow(SketchPoint At, double Direction, double PipeDiameter)
{
    /// <summary>0 to draw only an arrow.</summary>
    public double ImpactorDiameter { get; init; }

    public double Dent { get; init; }

    public string Label { get; init; } = "";
}

/// <param name="Rotation">In radians.</param>
public sealed record SketchHinge(SketchPoint At, double Rotation);
