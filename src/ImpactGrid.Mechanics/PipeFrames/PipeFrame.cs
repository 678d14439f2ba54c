using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames.Dynamics;

namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>
/// A plane frame of steel pipes whose response to a blow is followed in time, with elasticity, inertia, plastic hinges
/// and large displacements. A beam or an arch is a frame of one member. The dent law is that of Hoshikawa et al. and
/// the yield curve is Mihara's; the model that joins them is ours.
/// </summary>
/// <param name="joints">Each must belong to a member.</param>
/// <param name="members">At least one.</param>
public readonly ref struct PipeFrame(ReadOnlySpan<FrameJoint> joints, ReadOnlySpan<FrameMember> members)
{
    /// <summary>The most elements that all the members may have together.</summary>
    public const int MaxElements = 2000;

    /// <summary>The points where members end.</summary>
    public ReadOnlySpan<FrameJoint> Joints { get; } = joints;

    /// <summary>The pipes between them.</summary>
    public ReadOnlySpan<FrameMember> Members { get; } = members;

    /// <summary>Constant, the default, or none.</summary>
    public StrainRate StrainRate { get; init; }

    /// <summary>What the utilization is measured against.</summary>
    public DamageLimits Limits { get; init; } = DamageLimits.Default;

    /// <summary>Whether the dent weakens the struck section, and compression the dent; true by default.</summary>
    public bool DentEffects { get; init; } = true;

    /// <summary>True by default. False keeps the first shape, for comparison.</summary>
    public bool LargeDisplacements { get; init; } = true;

    /// <summary>Why these joints and members make no structure, as when they are a mechanism; or null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A joint or a member is impossible by itself.</exception>
    public string? Impossibility => FrameSoundness.FindFault(Joints, Members);

    /// <summary>The share of the usual time step to take, for tests of convergence.</summary>
    internal double StepShare { get; init; } = 1;

    /// <summary>The length in m of the member with this index, along its arc.</summary>
    public double Length(int member) => new MemberAxis(Joints, Members[member]).Length;

    /// <summary>The point in m at a share of a member's length, before any load.</summary>
    public (double X, double Y) PointAt(int member, double position) =>
        new MemberAxis(Joints, Members[member]).PointAt(position);

    /// <summary>Follows one blow to its end. It allocates only for the largest frame that a thread has met.</summary>
    /// <param name="blow">Where the impactor strikes.</param>
    /// <param name="impactor">What strikes.</param>
    /// <param name="damage">Empty, or a place for each member's result.</param>
    /// <param name="reactions">Empty, or a place for each joint's result, which is zero without a support.</param>
    /// <exception cref="ArgumentOutOfRangeException">An input is impossible.</exception>
    /// <exception cref="InvalidOperationException">
    /// The frame has an <see cref="Impossibility"/>, or the blow lasts too many steps to follow.
    /// </exception>
    /// <exception cref="ArithmeticException">The inputs are too extreme to give a finite result.</exception>
    public BlowResponse Strike(
        Blow blow,
        Impactor impactor,
        Span<MemberDamage> damage = default,
        Span<PeakReaction> reactions = default
    )
    {
        Require.That(damage.IsEmpty || damage.Length == Members.Length, nameof(damage), "one for each member");
        Require.That(reactions.IsEmpty || reactions.Length == Joints.Length, nameof(reactions), "one for each joint");
        var simulation = Start(blow, impactor);
        simulation.Advance(int.MaxValue);
        simulation.CopyReactions(reactions);
        return DamageAssessment.Of(simulation, this, damage);
    }

    /// <summary>The same blow at up to 400 even steps in time, from first contact, and at its end.</summary>
    /// <inheritdoc cref="Strike" path="/exception"/>
    public IReadOnlyList<BlowInstant> Trace(Blow blow, Impactor impactor)
    {
        var stepsBetween = Strike(blow, impactor).Steps / 400 + 1;
        var simulation = Start(blow, impactor);
        List<BlowInstant> instants = [simulation.Instant()];
        while (simulation.Outcome is null)
        {
            simulation.Advance(stepsBetween);
            instants.Add(simulation.Instant());
        }

        return instants;
    }

    private Simulation Start(Blow blow, Impactor impactor)
    {
        if (Impossibility is { } reason)
        {
            throw new InvalidOperationException(reason);
        }

        blow.Check(Members.Length);
        impactor.Check();
        Limits.Check();
        Require.That(StrainRate is StrainRate.Constant or StrainRate.None, nameof(StrainRate), "Constant or None");
        var simulation = Simulation.OfThisThread;
        simulation.Start(this, blow, impactor);
        return simulation;
    }
}
