using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>A straight or circular pipe between two joints.</summary>
/// <param name="From">The index of the joint at position 0.</param>
/// <param name="To">The index of the joint at position 1.</param>
/// <param name="Pipe">The cross-section, after any loss of wall.</param>
/// <param name="YieldStress">The static yield stress, in Pa.</param>
public readonly record struct FrameMember(int From, int To, PipeSection Pipe, double YieldStress)
{
    /// <summary>
    /// The height in m of a circular arc over its chord, at most half the chord; 0, a straight member, by default.
    /// A positive rise is to the left of the way from <see cref="From"/> to <see cref="To"/>.
    /// </summary>
    public double Rise { get; init; }

    /// <summary>In N/m. It acts in the blow's direction, on the member's width as seen from there.</summary>
    public double LineLoad { get; init; }

    /// <summary>
    /// 10 by default. Fewer are used where they would be shorter than 1/32 of the diameter or 1/1000 of the member.
    /// </summary>
    public int Elements { get; init; } = 10;

    internal void Check(int joints)
    {
        Require.That(From >= 0 && From < joints, nameof(From), "the index of a joint");
        Require.That(To >= 0 && To < joints, nameof(To), "the index of a joint");
        Pipe.Check();
        Require.Positive(YieldStress);
        Require.That(double.IsFinite(Rise), nameof(Rise), "a finite number");
        Require.That(LineLoad is >= 0 and <= double.MaxValue, nameof(LineLoad), "a finite number, at least 0");
        Require.That(Elements is >= 1 and <= PipeFrame.MaxElements, nameof(Elements), "from 1 to 2000");
    }
}
