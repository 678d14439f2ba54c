using ImpactGrid.Mechanics.Dents;

namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>How a blow ends. All but <see cref="Stopped"/> are a collapse.</summary>
public enum BlowOutcome
{
    /// <summary>The frame brought the impactor to rest.</summary>
    Stopped,

    /// <summary>The dent reached the bore.</summary>
    Flattened,

    /// <summary>A hinge turned by 0.5 rad, or an element was squashed to a tenth of its length.</summary>
    Folded,

    /// <summary>The line load alone is too much.</summary>
    Overloaded,
}

/// <summary>
/// What a blow does to a frame, in m, N, s and radians. After a collapse, the values are those of that instant.
/// </summary>
public readonly record struct BlowResponse
{
    /// <summary>Whether the impactor was stopped, and if not, why.</summary>
    public BlowOutcome Outcome { get; internal init; }

    /// <summary>The impactor was not stopped.</summary>
    public bool Collapsed => Outcome != BlowOutcome.Stopped;

    /// <summary>δ, the impactor's largest advance on the struck node.</summary>
    public double Dent { get; internal init; }

    /// <summary>The farthest that the struck node moved along the impactor's line.</summary>
    public double MemberDisplacement { get; internal init; }

    /// <summary>The impactor's travel.</summary>
    public double TotalDisplacement { get; internal init; }

    /// <summary>The largest force between the impactor and the pipe.</summary>
    public double PeakForce { get; internal init; }

    /// <summary>The time from first contact to the end.</summary>
    public double ResponseTime { get; internal init; }

    /// <summary>The largest plastic rotation of any hinge.</summary>
    public double HingeRotation { get; internal init; }

    /// <summary>The dent over its limit.</summary>
    public double DentUtilization { get; internal init; }

    /// <summary>The largest of any hinge's rotation over the limit of its member.</summary>
    public double RotationUtilization { get; internal init; }

    /// <summary>
    /// The larger of the two. After a collapse it is above 1, and grows with the impactor's share of energy left.
    /// </summary>
    public double Utilization { get; internal init; }

    /// <summary>The index of the member whose dent or hinge sets the utilization.</summary>
    public int GoverningMember { get; internal init; }

    /// <summary>Where that dent or hinge is, as a share of the member's length.</summary>
    public double GoverningPosition { get; internal init; }

    /// <summary>The index of the member whose hinge sets the rotation's utilization; the struck one if none.</summary>
    public int HingeMember { get; internal init; }

    /// <summary>The dent law of the struck pipe.</summary>
    public DentCurve DentCurve { get; internal init; }

    /// <summary>The share of the impact energy that the energy balance misses, at least 0.</summary>
    public double EnergyError { get; internal init; }

    /// <summary>The share of the impact energy that is in the frame's own motion at the end.</summary>
    public double EnergyInMotion { get; internal init; }

    /// <summary>The angle between the blow and the struck member's normal, from 0 to π/2.</summary>
    public double Obliquity { get; internal init; }

    /// <summary>The line load alone passes the yield curve at the static yield stress.</summary>
    public bool LineLoadYields { get; internal init; }

    /// <summary>The number of elements that were used.</summary>
    public int Elements { get; internal init; }

    /// <summary>The length of one step in time.</summary>
    public double TimeStep { get; internal init; }

    /// <summary>The number of steps in time.</summary>
    public int Steps { get; internal init; }
}

/// <summary>The damage to one member.</summary>
/// <param name="HingeRotation">Of its largest hinge, in radians.</param>
/// <param name="Utilization">That over its limit, or the dent over its limit where that is more.</param>
/// <param name="Position">Where that hinge or dent is, as a share of the member's length.</param>
public readonly record struct MemberDamage(double HingeRotation, double Utilization, double Position);

/// <summary>The largest size of each reaction at a joint, line load included. They need not come at one time.</summary>
/// <param name="Horizontal">Along x, in N.</param>
/// <param name="Vertical">Along y, in N.</param>
/// <param name="Resultant">Of the two together, in N.</param>
/// <param name="Moment">In N·m.</param>
public readonly record struct PeakReaction(double Horizontal, double Vertical, double Resultant, double Moment);
