using System.Numerics;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>The moving state of several stations and their elements, one in each lane.</summary>
internal struct StationBlock
{
    // The node's displacement in one time step, which is its velocity times the step.
    public Vector<double> StepX;
    public Vector<double> StepY;
    public Vector<double> StepTurn;

    // What a unit force or moment adds to that in each step; 0 where a support holds the node.
    public Vector<double> Mobility;
    public Vector<double> TurnMobility;

    // The node's displacement since the impactor arrived.
    public Vector<double> MovedX;
    public Vector<double> MovedY;

    // The load along the blow: the line load, and 1 at the struck node for the impactor's force.
    public Vector<double> Load;
    public Vector<double> StruckShare;

    // The sum of this member's forces on the node.
    public Vector<double> ForceX;
    public Vector<double> ForceY;
    public Vector<double> Moment;

    // The element's chord.
    public Vector<double> ChordX;
    public Vector<double> ChordY;
    public Vector<double> Length;
    public Vector<double> PerLength;

    // The element's forces, its axial force a step earlier, and whether they are outside the yield curve.
    public LaneTriple Forces;
    public Vector<double> EarlierAxial;
    public Vector<long> Exceeded;

    // Its plastic deformation, the stretch below which it is squashed, and the plastic work of the blow.
    public LaneTriple Plastic;
    public Vector<double> LeastStretch;
    public Vector<double> PlasticWork;

    // Its law.
    public Vector<double> AxialStiffness;
    public Vector<double> NearStiffness;
    public Vector<double> FarStiffness;
    public HingeLaws Hinges;
}
