namespace ImpactGrid.Mechanics.PipeFrames;

/// <summary>A struck frame at one instant, in s, N and m. Displacements count from the impactor's arrival.</summary>
/// <param name="Time">Since first contact.</param>
/// <param name="Force">Between the impactor and the pipe.</param>
/// <param name="Travel">Of the impactor.</param>
/// <param name="Dent">The deepest so far.</param>
/// <param name="MemberDisplacement">Of the struck node, along the impactor's line.</param>
/// <param name="Energy">Where the impact energy is.</param>
/// <param name="Nodes">Member by member, each from its first joint to its second.</param>
public sealed record BlowInstant(
    double Time,
    double Force,
    double Travel,
    double Dent,
    double MemberDisplacement,
    EnergyBalance Energy,
    IReadOnlyList<FrameNode> Nodes
);

/// <summary>One node of a member.</summary>
/// <param name="Member">The member's index.</param>
/// <param name="Position">A share of the member's length.</param>
/// <param name="X">In m.</param>
/// <param name="Y">In m.</param>
/// <param name="HingeRotation">Of the hinge that turns most at this node, in radians; 0 if there is none.</param>
/// <param name="IsStruck">The impactor acts here.</param>
public readonly record struct FrameNode(
    int Member,
    double Position,
    double X,
    double Y,
    double HingeRotation,
    bool IsStruck
);

/// <summary>Energies in J, counted from the impactor's arrival.</summary>
/// <param name="Impactor">The impactor's kinetic energy.</param>
/// <param name="Dent">The work done on the dent.</param>
/// <param name="Hinges">The plastic work in the hinges.</param>
/// <param name="Elastic">The gain in the members' strain energy.</param>
/// <param name="Motion">The frame's kinetic energy.</param>
/// <param name="LineLoad">The work that the line load has added.</param>
public readonly record struct EnergyBalance(
    double Impactor,
    double Dent,
    double Hinges,
    double Elastic,
    double Motion,
    double LineLoad
)
{
    /// <summary>What should equal the impact energy at every instant.</summary>
    public double Total => Impactor + Dent + Hinges + Elastic + Motion - LineLoad;
}
