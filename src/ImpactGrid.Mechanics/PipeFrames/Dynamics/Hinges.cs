namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>A plastic hinge.</summary>
/// <param name="Station">Where it turns most.</param>
/// <param name="Rotation">Its size, in radians.</param>
internal readonly record struct Hinge(int Station, double Rotation);

/// <summary>
/// Goes through a mesh's hinges. Along a member, neighboring nodes that turn the same way are one hinge; each member's
/// end at a joint is its own.
/// </summary>
internal ref struct Hinges(ReadOnlySpan<Station> stations)
{
    /// <summary>The rotation at which a frame counts as collapsed.</summary>
    public const double CollapseRotation = 0.5;

    /// <summary>A smaller rotation is rounding, which must not join two hinges.</summary>
    private const double Negligible = 1e-9;

    private readonly ReadOnlySpan<Station> stations = stations;
    private int next;

    public Hinge Current { get; private set; }

    public static double Largest(ReadOnlySpan<Station> stations)
    {
        var largest = 0.0;
        foreach (var hinge in new Hinges(stations))
        {
            largest = Math.Max(largest, hinge.Rotation);
        }

        return largest;
    }

    public readonly Hinges GetEnumerator() => this;

    public bool MoveNext()
    {
        var (sum, most, place) = (0.0, 0.0, 0);
        for (; next < stations.Length; next++)
        {
            var startsMember = next == 0 || !stations[next - 1].HasElement;
            var turn = stations[next].Plastic.Start - (startsMember ? 0 : stations[next - 1].Plastic.End);
            var turns = Math.Abs(turn) > Negligible;
            if (sum != 0 && (startsMember || !turns || turn * sum < 0))
            {
                break;
            }

            if (turns)
            {
                sum += turn;
                (most, place) = Math.Abs(turn) > most ? (Math.Abs(turn), next) : (most, place);
            }
        }

        Current = new Hinge(place, Math.Abs(sum));
        return sum != 0;
    }
}
