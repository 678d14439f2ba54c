using System.Numerics;
using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>
/// What the dent does to the elements beside the struck node, and they to it. At a joint, those are the struck
/// member's last element and that of a member which carries the same pipe straight on; a brace is not dented.
/// </summary>
internal sealed class DentedNode(Mesh mesh, MovingMesh moving)
{
    /// <summary>The cosine of the largest kink, 15°, across which two members count as one pipe.</summary>
    private const double StraightOn = 0.9659;

    private readonly Side[] sides = new Side[2];
    private int count;
    private PipeSection pipe;
    private double perPlasticModulus;
    private double deepest;
    private double strength;

    public void Start(in PipeFrame frame)
    {
        (count, deepest, strength) = (0, 0, 1);
        pipe = frame.Members[mesh.Stations[mesh.Struck].Member].Pipe;
        perPlasticModulus = 1 / pipe.PlasticModulus;
        if (frame.DentEffects)
        {
            AddSidesOf(mesh.Struck);
            if (count == 1 && FindContinuation(frame) is { } station)
            {
                AddSidesOf(station);
            }
        }
    }

    /// <summary>Lowers the plastic moment by the ellipse's Z(δ)/Z, and moves the section's center by δ/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Weaken(Span<StationBlock> blocks, double dent)
    {
        if (dent > deepest)
        {
            (deepest, strength) = (dent, Ellipse.Modulus(pipe, dent) * perPlasticModulus);
        }

        foreach (ref var side in sides.AsSpan(0, count))
        {
            // Whole vectors are written, because a vector cannot be read soon after one of its lanes is stored.
            ref var block = ref blocks[side.Place.Block];
            ref var hinges = ref block.Hinges;
            var across = (block.ChordY * mesh.Direction.X - block.ChordX * mesh.Direction.Y) * block.PerLength;
            var moment = new Vector<double>(strength * side.PlasticMoment);

            // The signs make compression add to the bending that the impactor causes.
            if (side.StartsAtDent)
            {
                hinges.StartMoment = Vector.ConditionalSelect(side.Mask, moment, hinges.StartMoment);
                hinges.StartEccentricity = Vector.ConditionalSelect(
                    side.Mask,
                    across * (dent / 2),
                    hinges.StartEccentricity
                );
            }
            else
            {
                hinges.EndMoment = Vector.ConditionalSelect(side.Mask, moment, hinges.EndMoment);
                hinges.EndEccentricity = Vector.ConditionalSelect(
                    side.Mask,
                    across * (-dent / 2),
                    hinges.EndEccentricity
                );
            }
        }
    }

    /// <summary>cos(πn/2), where n is the mean compression beside the node over the squash load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Softening(Span<StationBlock> blocks)
    {
        var sum = 0.0;
        foreach (ref var side in sides.AsSpan(0, count))
        {
            var (at, lane) = side.Place;
            sum -= blocks[at].Forces.Axial.Lane(lane) * blocks[at].Hinges.PerSquashLoad.Lane(lane);
        }

        var compression = count == 2 ? sum / 2 : sum;
        return YieldCurve.At(double.MinNative(double.MaxNative(compression, 0), 1));
    }

    private void AddSidesOf(int station)
    {
        if (station > 0 && mesh.Stations[station - 1].HasElement)
        {
            Add(station - 1, startsAtDent: false);
        }

        if (mesh.Stations[station].HasElement)
        {
            Add(station, startsAtDent: true);
        }
    }

    private void Add(int station, bool startsAtDent)
    {
        var place = moving.PlaceOf(station);
        var mask = Vector.Equals(Vector<long>.Indices, new Vector<long>(place.Lane));
        sides[count++] = new Side(place, mask, startsAtDent, mesh.Stations[station].Law.PlasticMoment);
    }

    private int? FindContinuation(in PipeFrame frame)
    {
        var stations = mesh.Stations;
        var struck = Outward(frame, stations[mesh.Struck]);
        var (best, found) = (StraightOn, (int?)null);
        for (var index = 0; index < stations.Length; index++)
        {
            ref var station = ref stations[index];
            if (station.Node == stations[mesh.Struck].Node && frame.Members[station.Member].Pipe == pipe)
            {
                var other = Outward(frame, station);
                var alignment = -(struck.X * other.X + struck.Y * other.Y);
                (best, found) = alignment > best ? (alignment, index) : (best, found);
            }
        }

        return found;
    }

    /// <summary>The unit vector from a joint into the member of one of its stations.</summary>
    private static (double X, double Y) Outward(in PipeFrame frame, in Station end)
    {
        var (x, y) = new MemberAxis(frame.Joints, frame.Members[end.Member]).TangentAt(end.Position);
        return end.HasElement ? (x, y) : (-x, -y);
    }

    /// <summary>An element beside the struck node, with its plastic moment before the dent.</summary>
    private readonly record struct Side(Place Place, Vector<long> Mask, bool StartsAtDent, double PlasticMoment);
}
