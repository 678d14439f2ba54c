using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>
/// Maximizes the last of four unknowns under limits row·z ≤ bound, keeping only the four that meet at the optimum.
/// Each new limit takes one's place so that all multipliers stay positive, and the optimum is always an upper bound.
/// </summary>
internal struct DualSimplex
{
    public const int Size = 4;

    /// <summary>A smaller pivot than this share of the largest is rounding.</summary>
    private const double SmallestPivot = 1e-11;

    private Four<Vector256<double>> rows;
    private Four<double> bounds;

    /// <summary>The columns of the rows' inverse: along edge j only limit j changes, and by 1.</summary>
    private Four<Vector256<double>> edges;

    /// <summary>Starts with each unknown held at 0, by the limit in its own slot.</summary>
    public DualSimplex()
    {
        // Not a loop over WithElement(slot, 1): once that is hot and inlined, the JIT of .NET 10.0.12 sets lane 0 for
        // every slot.
        rows[0] = Vector256.Create(1.0, 0, 0, 0);
        rows[1] = Vector256.Create(0, 1.0, 0, 0);
        rows[2] = Vector256.Create(0, 0, 1.0, 0);
        rows[3] = Vector256.Create(0, 0, 0, 1.0);
        edges = rows;
    }

    /// <summary>How much the optimum rises with the bound of this slot.</summary>
    public readonly double Multiplier(int slot) => edges[slot][3];

    /// <summary>The point where the four limits meet.</summary>
    public readonly Vector256<double> Vertex()
    {
        var rough = bounds[0] * edges[0] + bounds[1] * edges[1] + (bounds[2] * edges[2] + bounds[3] * edges[3]);

        // Two tangents of one section end up almost parallel, which costs the inverse digits. One refinement wins them
        // back.
        return rough + (Correction(0, rough) + Correction(1, rough) + (Correction(2, rough) + Correction(3, rough)));
    }

    /// <summary>
    /// Takes in a limit that the vertex breaks, and gives its slot; or −1 if none can make way for it.
    /// </summary>
    /// <param name="kept">The first slots that hold equations, which never leave.</param>
    public int Admit(Vector256<double> row, double bound, int kept)
    {
        var weights = Weights(row);
        var largest = 0.0;
        var total = 0.0;
        for (var slot = kept; slot < Size; slot++)
        {
            largest = double.MaxNative(largest, weights[slot]);
            total += Multiplier(slot);
        }

        // A symmetric arch has multipliers of zero. Lifting all a little breaks their ties in favor of the larger
        // pivot.
        var (leaving, least) = (-1, double.MaxValue);
        for (var slot = kept; slot < Size; slot++)
        {
            var ratio = (double.MaxNative(0, Multiplier(slot)) + 1e-15 * total) / weights[slot];
            if (weights[slot] > SmallestPivot * largest && ratio < least)
            {
                (leaving, least) = (slot, ratio);
            }
        }

        if (leaving >= 0)
        {
            Pivot(leaving, row, bound, weights);
        }

        return leaving;
    }

    /// <summary>
    /// Sets up the first limits. Once all are in place, no multiplier of an inequality may be negative.
    /// </summary>
    public void Place(int slot, Vector256<double> row, double bound) => Pivot(slot, row, bound, Weights(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector256<double> Correction(int slot, Vector256<double> point) =>
        (bounds[slot] - Vector256.Dot(rows[slot], point)) * edges[slot];

    /// <summary>The row as a sum of the present rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Four<double> Weights(Vector256<double> row)
    {
        var weights = default(Four<double>);
        for (var slot = 0; slot < Size; slot++)
        {
            weights[slot] = Vector256.Dot(row, edges[slot]);
        }

        return weights;
    }

    private void Pivot(int leaving, Vector256<double> row, double bound, in Four<double> weights)
    {
        var edge = edges[leaving] / weights[leaving];
        for (var slot = 0; slot < Size; slot++)
        {
            edges[slot] -= weights[slot] * edge;
        }

        (edges[leaving], rows[leaving], bounds[leaving]) = (edge, row, bound);
    }
}

[InlineArray(DualSimplex.Size)]
internal struct Four<T>
{
    private T first;
}
