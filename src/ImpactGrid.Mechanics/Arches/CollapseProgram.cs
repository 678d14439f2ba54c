using System.Runtime.Intrinsics;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>
/// Mihara's successive linearization, eqs. 1 to 5: maximize the load under tangents of the yield curve |m| ≤ cos ν,
/// add the tangent where the forces pass the curve most, and repeat. The paper keeps one tangent for each section and
/// moves it; keeping them all gives an upper bound at every step. No case starts from an earlier one.
/// </summary>
internal ref struct CollapseProgram
{
    private const double Tolerance = 1e-9;

    /// <summary>About 25 are usual.</summary>
    private const int MaxTangents = 1000;

    /// <summary>
    /// A node that turns by less than this share of the most turned one is no hinge, and does not join two hinges.
    /// </summary>
    private const double SmallestRotation = 1e-6;

    private readonly ArchStatics statics;
    private readonly int pins;
    private DualSimplex simplex = new();

    /// <summary>
    /// For each slot of the simplex, the node that its multiplier turns, and how much for a unit of it.
    /// </summary>
    private Four<(int Node, double Turn)> hinges;

    /// <summary>The unknowns of the lower bound.</summary>
    private Vector256<double> safe;

    /// <param name="strength">The share of the plastic moment that is left under the load.</param>
    public CollapseProgram(ArchStatics statics, double strength)
    {
        this.statics = statics;
        statics.SetStrengthUnderLoad(strength);
        var (n, loaded) = (statics.Arch.Elements, statics.LoadedNode);
        pins = statics.Arch.Support == ArchSupport.Pinned ? 2 : 0;

        // The simplex must start from a mechanism, whose multipliers are positive. This one has a beam's hinges, and
        // squashes both end elements so that the arch can move.
        if (pins == 0)
        {
            Place(0, 0, -1);
            Place(1, n, -1);
        }

        Place(3, loaded, 1);
        simplex.Place(2, statics.Axial(0) + statics.Axial(n - 1), Math.PI);
    }

    private readonly double PlasticMoment => statics.Arch.YieldStress * statics.Arch.Pipe.PlasticModulus;

    public ArchCollapse Solve()
    {
        for (var count = 0; count < MaxTangents; count++)
        {
            var vertex = simplex.Vertex();
            var (element, excess) = statics.FindWorst(vertex);
            if (excess <= Tolerance)
            {
                // The excess is convex, and −1 with no forces, so these scaled forces are inside the curve everywhere.
                var over = Math.Max(0, excess);
                safe = vertex / (1 + over);
                var load = safe[3] * PlasticMoment / statics.Arch.Span;
                Require.FiniteResult(load);

                // Rounding can lose the optimum when the span is a vanishing share of the diameter.
                if (load <= 0)
                {
                    break;
                }

                return new ArchCollapse(load, over / (1 + over), LargestHinge());
            }

            if (!AddTangent(element, vertex))
            {
                break;
            }
        }

        throw new ArithmeticException("The inputs are too extreme for the bounds of the collapse load to meet.");
    }

    /// <summary>After <see cref="Solve"/>.</summary>
    public readonly ArchNode[] Nodes()
    {
        var arch = statics.Arch;
        var rotations = new double[arch.Elements + 1];
        FindRotations(rotations);
        var nodes = new ArchNode[rotations.Length];
        for (var node = 0; node < nodes.Length; node++)
        {
            var (x, y) = statics.Place(node);
            var before = Vector256.Dot(statics.Axial(Math.Max(node - 1, 0)), safe);
            var after = Vector256.Dot(statics.Axial(Math.Min(node, arch.Elements - 1)), safe);
            var axialForce = Math.MaxMagnitude(before, after) * 2 / Math.PI * arch.YieldStress * arch.Pipe.Area;
            nodes[node] = new ArchNode(
                x,
                y,
                Vector256.Dot(statics.Moment(node), safe) * PlasticMoment,
                axialForce,
                rotations[node]
            );
        }

        return nodes;
    }

    private void Place(int slot, int node, int sign)
    {
        hinges[slot] = (node, sign * statics.Weakness(node));
        simplex.Place(slot, hinges[slot].Turn * statics.Moment(node), 1);
    }

    /// <summary>Eqs. 2 and 3, at the element's worse end and its present axial force.</summary>
    private bool AddTangent(int element, Vector256<double> vertex)
    {
        var start = Vector256.Dot(statics.Moment(element), vertex) * statics.Weakness(element);
        var end = Vector256.Dot(statics.Moment(element + 1), vertex) * statics.Weakness(element + 1);
        var (node, moment) = Math.Abs(end) > Math.Abs(start) ? (element + 1, end) : (element, start);
        var turn = Math.CopySign(statics.Weakness(node), moment);

        var axial = statics.Axial(element);
        var (slope, bound) = YieldCurve.Tangent(Vector256.Dot(axial, vertex));
        var slot = simplex.Admit(turn * statics.Moment(node) + slope * axial, bound, pins);
        if (slot >= 0)
        {
            hinges[slot] = (node, turn);
        }

        return slot >= 0;
    }

    private readonly double LargestHinge()
    {
        Span<double> rotations = stackalloc double[statics.Arch.Elements + 1];
        FindRotations(rotations);
        var (largest, hinge) = (0.0, 0.0);
        foreach (var rotation in rotations)
        {
            var continuesHinge = rotation != 0 && double.IsPositive(rotation) == double.IsPositive(hinge);
            hinge = continuesHinge ? hinge + rotation : rotation;
            largest = Math.Max(largest, Math.Abs(hinge));
        }

        return largest;
    }

    /// <summary>By virtual work, the multipliers are the rotations for a displacement of one span.</summary>
    private readonly void FindRotations(Span<double> rotations)
    {
        var n = statics.Arch.Elements;

        // Under a load on the middle node a mechanism's mirror image is as good, so we take the mean of the two.
        var mirrored = 2 * statics.LoadedNode == n ? 0.5 : 0;
        var most = 0.0;
        for (var slot = pins; slot < DualSimplex.Size; slot++)
        {
            var (node, turn) = hinges[slot];
            var isPin = pins > 0 && (node == 0 || node == n);
            var rotation = isPin ? 0 : simplex.Multiplier(slot) * turn / statics.Arch.Span;
            rotations[node] += (1 - mirrored) * rotation;
            rotations[n - node] += mirrored * rotation;
            most = Math.Max(most, Math.Abs(rotation));
        }

        foreach (ref var rotation in rotations)
        {
            rotation = Math.Abs(rotation) > SmallestRotation * most ? rotation : 0;
        }
    }
}
