using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Numerics.Vector;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// Steps a mesh's elements and nodes by central differences, a vector of stations at a time.
/// </summary>
/// <remarks>
/// Each lane holds a run of consecutive stations, one in each block. So a station's neighbor is in the same lane of the
/// next block, and only the last block needs a shift across lanes.
/// </remarks>
internal sealed class MovingMesh(Mesh mesh)
{
    /// <summary>Newton's last step on N, over Np. It leaves an error under 1e-3 that does not add up.</summary>
    private const double ReturnTolerance = 0.02;

    private const int CacheLine = 64;

    private byte[] memory = [];
    private int offset;
    private int blockCount;

    /// <summary>The sum of the sizes of all plastic rotations since the impactor arrived.</summary>
    public double PlasticTurning { get; private set; }

    public bool IsSquashed { get; private set; }

    public Span<StationBlock> Blocks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            MemoryMarshal.Cast<byte, StationBlock>(memory.AsSpan(offset, blockCount * Unsafe.SizeOf<StationBlock>()));
    }

    public Place PlaceOf(int station) => new(station % blockCount, station / blockCount);

    /// <summary>Starts at rest in the state that the line load has left.</summary>
    public void Start(LineLoadEquilibrium rest, double timeStep)
    {
        var stations = mesh.Stations;
        Reserve((stations.Length + Vector<double>.Count - 1) / Vector<double>.Count);
        (PlasticTurning, IsSquashed) = (0, false);
        var blocks = Blocks;
        blocks.Clear();
        foreach (ref var block in blocks)
        {
            // A lane with no element has no stiffness, and a chord so long that no motion can bring it to zero.
            block.ChordX = block.Length = new Vector<double>(1e30);
        }

        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            var (at, lane) = PlaceOf(index);
            ref var block = ref blocks[at];
            block.Mobility.Lane(lane) = timeStep * timeStep / station.Mass;
            block.TurnMobility.Lane(lane) = timeStep * timeStep / station.RotaryInertia;
            block.Load.Lane(lane) = station.Load;
            block.StruckShare.Lane(lane) = index == mesh.Struck ? 1 : 0;
            if (station.HasElement)
            {
                StartElement(ref block, lane, station, rest.Elements[index]);
            }
        }
    }

    /// <summary>Moves the nodes by their steps, and finds the forces as if every element stayed elastic.</summary>
    /// <returns>Whether any element is then outside its yield curve.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Deform()
    {
        var blocks = Blocks;
        var exceeded = Vector<long>.Zero;
        var large = mesh.LargeDisplacements;
        var nextX = Lanes.FromAbove(blocks[0].StepX);
        var nextY = Lanes.FromAbove(blocks[0].StepY);
        var nextTurn = Lanes.FromAbove(blocks[0].StepTurn);
        for (var index = blocks.Length - 1; index >= 0; index--)
        {
            ref var block = ref blocks[index];
            var (stepX, stepY, stepTurn) = (block.StepX, block.StepY, block.StepTurn);
            block.MovedX += stepX;
            block.MovedY += stepY;

            var (dx, dy) = (nextX - stepX, nextY - stepY);
            var (chordX, chordY) = (block.ChordX, block.ChordY);
            var across = (chordX * dy - chordY * dx) * block.PerLength;
            Vector<double> stretch;
            if (large)
            {
                (chordX, chordY) = (chordX + dx, chordY + dy);
                var length = SquareRoot(chordX * chordX + chordY * chordY);
                stretch = length - block.Length;
                (block.ChordX, block.ChordY, block.Length) = (chordX, chordY, length);
                block.PerLength = Vector<double>.One / length;
            }
            else
            {
                stretch = (chordX * dx + chordY * dy) * block.PerLength;
            }

            // This is the sine of the chord's rotation in one step. That is 0.001 rad or so, so the two differ by 1e-7.
            var chordTurn = across * block.PerLength;
            var (start, end) = (stepTurn - chordTurn, nextTurn - chordTurn);
            var (near, far) = (block.NearStiffness, block.FarStiffness);
            var axial = MultiplyAddEstimate(block.AxialStiffness, stretch, block.Forces.Axial);
            var startMoment = MultiplyAddEstimate(near, start, MultiplyAddEstimate(far, end, block.Forces.Start));
            var endMoment = MultiplyAddEstimate(near, end, MultiplyAddEstimate(far, start, block.Forces.End));
            block.EarlierAxial = block.Forces.Axial;
            block.Forces = new LaneTriple(axial, startMoment, endMoment);
            block.Exceeded = block.Hinges.Exceeded(axial, startMoment, endMoment);
            exceeded |= block.Exceeded;
            (nextX, nextY, nextTurn) = (stepX, stepY, stepTurn);
        }

        return exceeded != Vector<long>.Zero;
    }

    /// <summary>Brings back to the yield curve the elements that <see cref="Deform"/> has taken past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Yield()
    {
        var (turning, squashed) = (Vector<double>.Zero, Vector<long>.Zero);
        foreach (ref var block in Blocks)
        {
            if (block.Exceeded != Vector<long>.Zero)
            {
                var flow = block.Hinges.Return(ref block.Forces, block.Exceeded, block.EarlierAxial, ReturnTolerance);
                block.Plastic.Axial += flow.Axial;
                block.Plastic.Start += flow.Start;
                block.Plastic.End += flow.End;
                block.PlasticWork +=
                    block.Forces.Axial * flow.Axial + block.Forces.Start * flow.Start + block.Forces.End * flow.End;
                turning += Abs(flow.Start) + Abs(flow.End);
                squashed |= LessThan(block.Plastic.Axial, block.LeastStretch);
            }
        }

        PlasticTurning += Sum(turning);
        IsSquashed |= squashed != Vector<long>.Zero;
    }

    /// <summary>Writes each element's plastic deformation into its station.</summary>
    public void ReportPlastic()
    {
        var stations = mesh.Stations;
        var blocks = Blocks;
        for (var index = 0; index < stations.Length; index++)
        {
            var (at, lane) = PlaceOf(index);
            ref var plastic = ref blocks[at].Plastic;
            stations[index].Plastic = new(plastic.Axial.Lane(lane), plastic.Start.Lane(lane), plastic.End.Lane(lane));
        }
    }

    /// <summary>Sums the forces on each station, and changes its step by them as if no other member met it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accelerate(double impactorForce)
    {
        var blocks = Blocks;
        var force = new Vector<double>(impactorForce);
        var (alongX, alongY) = (new Vector<double>(mesh.Direction.X), new Vector<double>(mesh.Direction.Y));
        var (lastX, lastY) = PullOnStart(ref blocks[^1]);
        var (behindX, behindY) = (Lanes.FromBelow(lastX), Lanes.FromBelow(lastY));
        var behindMoment = Lanes.FromBelow(blocks[^1].Forces.End);
        foreach (ref var block in blocks)
        {
            var (pullX, pullY) = PullOnStart(ref block);
            var load = MultiplyAddEstimate(block.StruckShare, force, block.Load);
            var forceX = MultiplyAddEstimate(load, alongX, pullX - behindX);
            var forceY = MultiplyAddEstimate(load, alongY, pullY - behindY);
            var moment = -(block.Forces.Start + behindMoment);
            (block.ForceX, block.ForceY, block.Moment) = (forceX, forceY, moment);
            block.StepX = MultiplyAddEstimate(forceX, block.Mobility, block.StepX);
            block.StepY = MultiplyAddEstimate(forceY, block.Mobility, block.StepY);
            block.StepTurn = MultiplyAddEstimate(moment, block.TurnMobility, block.StepTurn);
            (behindX, behindY, behindMoment) = (pullX, pullY, block.Forces.End);
        }
    }

    /// <summary>The frame's strain and kinetic energies, and the work of its hinges and its line load.</summary>
    public (double Strain, double Kinetic, double PlasticWork, double LoadWork) Energies(double timeStep)
    {
        var (strain, kinetic, plasticWork, loadWork) = (0.0, 0.0, 0.0, 0.0);
        var stations = mesh.Stations;
        var blocks = Blocks;
        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            var (at, lane) = PlaceOf(index);
            ref var block = ref blocks[at];
            var (x, y, turn) = (block.StepX.Lane(lane), block.StepY.Lane(lane), block.StepTurn.Lane(lane));
            strain += station.Law.StrainEnergy(ForcesOf(ref block, lane));
            kinetic += station.Mass * (x * x + y * y) + station.RotaryInertia * turn * turn;
            plasticWork += block.PlasticWork.Lane(lane);
            loadWork += station.Load * AdvanceOf(ref block, lane);
        }

        return (strain, kinetic / (2 * timeStep * timeStep), plasticWork, loadWork);
    }

    /// <summary>How far a station will move along the blow in the coming step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ComingAdvanceOf(ref StationBlock block, int lane) =>
        block.StepX.Lane(lane) * mesh.Direction.X + block.StepY.Lane(lane) * mesh.Direction.Y;

    /// <summary>How far a station has moved along the blow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AdvanceOf(ref StationBlock block, int lane) =>
        block.MovedX.Lane(lane) * mesh.Direction.X + block.MovedY.Lane(lane) * mesh.Direction.Y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static EndForces ForcesOf(ref StationBlock block, int lane) =>
        new(block.Forces.Axial.Lane(lane), block.Forces.Start.Lane(lane), block.Forces.End.Lane(lane));

    /// <summary>The force of each element on its first node. That on its second is the opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> X, Vector<double> Y) PullOnStart(ref StationBlock block)
    {
        var (cos, sin) = (block.ChordX * block.PerLength, block.ChordY * block.PerLength);
        var shear = (block.Forces.Start + block.Forces.End) * block.PerLength;
        return (
            MultiplyAddEstimate(shear, sin, block.Forces.Axial * cos),
            MultiplyAddEstimate(shear, -cos, block.Forces.Axial * sin)
        );
    }

    private static void StartElement(ref StationBlock block, int lane, in Station station, in RestingElement rest)
    {
        ref readonly var law = ref station.Law;
        block.ChordX.Lane(lane) = rest.ChordX;
        block.ChordY.Lane(lane) = rest.ChordY;
        block.Length.Lane(lane) = rest.Length;
        block.PerLength.Lane(lane) = 1 / rest.Length;
        block.Forces.Axial.Lane(lane) = rest.Forces.Axial;
        block.Forces.Start.Lane(lane) = rest.Forces.Start;
        block.Forces.End.Lane(lane) = rest.Forces.End;
        block.AxialStiffness.Lane(lane) = law.AxialStiffness;
        block.NearStiffness.Lane(lane) = law.NearStiffness;
        block.FarStiffness.Lane(lane) = law.FarStiffness;
        block.Hinges.Set(lane, law);
        block.Plastic.Axial.Lane(lane) = station.Plastic.Stretch;
        block.Plastic.Start.Lane(lane) = station.Plastic.Start;
        block.Plastic.End.Lane(lane) = station.Plastic.End;
        block.LeastStretch.Lane(lane) = station.LeastStretch;
    }

    /// <summary>The memory is pinned so that it stays aligned, and no vector straddles two cache lines.</summary>
    private void Reserve(int blocks)
    {
        blockCount = blocks;
        if (memory.Length < blocks * Unsafe.SizeOf<StationBlock>() + CacheLine)
        {
            memory = GC.AllocateArray<byte>(2 * blocks * Unsafe.SizeOf<StationBlock>() + CacheLine, pinned: true);
            offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1));
        }
    }
}

/// <summary>Where a station is among the blocks.</summary>
internal readonly record struct Place(int Block, int Lane);
