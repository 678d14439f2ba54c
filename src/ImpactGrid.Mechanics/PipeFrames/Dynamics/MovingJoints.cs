using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>Moves the stations of each joint as one, as its support allows, and keeps the reactions.</summary>
internal sealed class MovingJoints(Mesh mesh, MovingMesh moving)
{
    private readonly List<Joint> joints = [];
    private readonly List<MemberEnd> ends = [];

    public void Start(double timeStep)
    {
        joints.Clear();
        ends.Clear();
        foreach (var joint in mesh.Joints)
        {
            var (sin, cos) = joint.Slides ? Math.SinCos(joint.SlideDirection) : (0, 0);
            joints.Add(
                new Joint
                {
                    Place = joint,
                    FirstEnd = -1,
                    SlideX = cos,
                    SlideY = sin,
                }
            );
        }

        var all = CollectionsMarshal.AsSpan(joints);
        var stations = mesh.Stations;
        for (var index = 0; index < stations.Length; index++)
        {
            if (stations[index].Node < all.Length)
            {
                ref var joint = ref all[stations[index].Node];
                ends.Add(new MemberEnd(moving.PlaceOf(index), joint.FirstEnd));
                joint.FirstEnd = ends.Count - 1;
                joint.Mass += stations[index].Mass;
                joint.RotaryInertia += stations[index].RotaryInertia;
            }
        }

        foreach (ref var joint in all)
        {
            Restrain(ref joint, timeStep);
        }
    }

    public PeakReaction ReactionAt(int index)
    {
        var joint = joints[index];
        var moment = joint.Place.Turns ? 0 : joint.PeakMoment;
        return new PeakReaction(joint.PeakX, joint.PeakY, Math.Sqrt(joint.PeakSquare), moment);
    }

    /// <summary>Follows <see cref="MovingMesh.Accelerate"/>, whose steps at the joints it corrects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accelerate()
    {
        var blocks = moving.Blocks;
        foreach (ref var joint in CollectionsMarshal.AsSpan(joints))
        {
            if (joint.NeedsCorrection)
            {
                Correct(ref joint, blocks, CollectionsMarshal.AsSpan(ends));
            }
            else if (joint.Place.Support != JointSupport.None)
            {
                var (at, lane) = joint.OnlyEnd;
                ref var block = ref blocks[at];
                joint.KeepPeaks(block.ForceX.Lane(lane), block.ForceY.Lane(lane), block.Moment.Lane(lane));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Correct(ref Joint joint, Span<StationBlock> blocks, ReadOnlySpan<MemberEnd> memberEnds)
    {
        var (x, y, moment) = (0.0, 0.0, 0.0);
        for (var end = joint.FirstEnd; end >= 0; end = memberEnds[end].Next)
        {
            var (at, lane) = memberEnds[end].Place;
            ref var block = ref blocks[at];
            x += block.ForceX.Lane(lane);
            y += block.ForceY.Lane(lane);
            moment += block.Moment.Lane(lane);
        }

        if (joint.Place.Support != JointSupport.None)
        {
            var sliding = x * joint.SlideX + y * joint.SlideY;
            var (freeX, freeY) = (sliding * joint.SlideX, sliding * joint.SlideY);
            joint.KeepPeaks(x - freeX, y - freeY, moment);
            (x, y) = (freeX, freeY);
        }

        joint.StepX += x * joint.Mobility;
        joint.StepY += y * joint.Mobility;
        joint.StepTurn += moment * joint.TurnMobility;
        for (var end = joint.FirstEnd; end >= 0; end = memberEnds[end].Next)
        {
            var (at, lane) = memberEnds[end].Place;
            ref var block = ref blocks[at];
            block.StepX.Lane(lane) = joint.StepX;
            block.StepY.Lane(lane) = joint.StepY;
            block.StepTurn.Lane(lane) = joint.StepTurn;
        }
    }

    private void Restrain(ref Joint joint, double timeStep)
    {
        var moves = joint.Place.Support == JointSupport.None || joint.Place.Slides;
        joint.Mobility = moves ? timeStep * timeStep / joint.Mass : 0;
        joint.TurnMobility = joint.Place.Turns ? timeStep * timeStep / joint.RotaryInertia : 0;

        // A lone member's end that does not slide needs only the right mobilities.
        var first = ends[joint.FirstEnd];
        joint.OnlyEnd = first.Place;
        joint.NeedsCorrection = first.Next >= 0 || joint.Place.Slides;
        ref var block = ref moving.Blocks[first.Place.Block];
        block.Mobility.Lane(first.Place.Lane) = joint.Mobility;
        block.TurnMobility.Lane(first.Place.Lane) = joint.TurnMobility;
    }

    /// <param name="Next">The next end at the same joint, or −1.</param>
    private readonly record struct MemberEnd(Place Place, int Next);

    private struct Joint
    {
        public FrameJoint Place;
        public int FirstEnd;
        public bool NeedsCorrection;

        /// <summary>Of a joint that needs no correction.</summary>
        public Place OnlyEnd;
        public double Mass,
            RotaryInertia,
            Mobility,
            TurnMobility;

        /// <summary>The unit vector along which a support slides; zero for one that does not.</summary>
        public double SlideX,
            SlideY;
        public double StepX,
            StepY,
            StepTurn;
        public double PeakX,
            PeakY,
            PeakSquare,
            PeakMoment;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void KeepPeaks(double x, double y, double moment)
        {
            PeakX = double.MaxNative(PeakX, Math.Abs(x));
            PeakY = double.MaxNative(PeakY, Math.Abs(y));
            PeakSquare = double.MaxNative(PeakSquare, x * x + y * y);
            PeakMoment = double.MaxNative(PeakMoment, Math.Abs(moment));
        }
    }
}
