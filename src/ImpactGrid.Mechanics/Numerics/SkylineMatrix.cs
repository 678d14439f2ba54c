using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ImpactGrid.Mechanics.Numerics;

/// <summary>
/// A symmetric matrix that keeps each row from its first entry to the diagonal, and solves by LDLᵀ in place. For a
/// banded matrix the time is linear in the rows. MathNet has no sparse factorization.
/// </summary>
internal sealed class SkylineMatrix
{
    private readonly List<Row> rows = [];
    private double[] entries = [];
    private int count;

    public void RemoveRows()
    {
        rows.Clear();
        count = 0;
    }

    public void AddRow(int firstColumn)
    {
        rows.Add(new Row(firstColumn, count - firstColumn));
        count += rows.Count - firstColumn;
        if (entries.Length < count)
        {
            entries = new double[2 * count];
        }
    }

    public void SetToZero() => entries.AsSpan(0, count).Clear();

    /// <summary>Adds to an entry and to its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value) =>
        entries[CollectionsMarshal.AsSpan(rows)[Math.Max(row, column)].Offset + Math.Min(row, column)] += value;

    /// <summary>Replaces the matrix by L, with the reciprocals of D on the diagonal.</summary>
    /// <returns>Whether the matrix was positive definite. If not, it is spoiled.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        var all = CollectionsMarshal.AsSpan(rows);
        var a = entries;
        for (var i = 0; i < all.Length; i++)
        {
            var (first, row) = all[i];
            for (var j = first + 1; j < i; j++)
            {
                var (sum, other) = (a[row + j], all[j].Offset);
                for (var k = Math.Max(first, all[j].First); k < j; k++)
                {
                    sum -= a[row + k] * a[other + k];
                }

                a[row + j] = sum;
            }

            var pivot = a[row + i];
            for (var j = first; j < i; j++)
            {
                var factor = a[row + j] * a[all[j].Offset + j];
                pivot -= factor * a[row + j];
                a[row + j] = factor;
            }

            if (!(pivot > 0))
            {
                return false;
            }

            a[row + i] = 1 / pivot;
        }

        return true;
    }

    /// <summary>Replaces a right-hand side by the solution, after <see cref="Factor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        var all = CollectionsMarshal.AsSpan(rows);
        var a = entries;
        for (var i = 0; i < all.Length; i++)
        {
            var sum = x[i];
            for (var j = all[i].First; j < i; j++)
            {
                sum -= a[all[i].Offset + j] * x[j];
            }

            x[i] = sum;
        }

        for (var i = 0; i < all.Length; i++)
        {
            x[i] *= a[all[i].Offset + i];
        }

        for (var i = all.Length - 1; i > 0; i--)
        {
            var known = x[i];
            for (var j = all[i].First; j < i; j++)
            {
                x[j] -= a[all[i].Offset + j] * known;
            }
        }
    }

    /// <param name="Offset">Where the row's column 0 would be among the entries.</param>
    private readonly record struct Row(int First, int Offset);
}
