using System.Runtime.CompilerServices;

namespace ImpactGrid.Studies.Optimization.Searching.Numerics;

/// <summary>
/// The factor L of a positive definite matrix L Lᵀ, built a row at a time. Math.NET's cannot grow, and a model gains a
/// row for each design that it proposes.
/// </summary>
internal sealed class Cholesky
{
    /// <summary>Rounding can leave nothing of a pivot. This share of the diagonal is kept, as a slight ridge.</summary>
    private const double LeastPivot = 1e-14;

    private readonly List<double[]> rows = [];

    public int Size => rows.Count;

    public double LogDeterminant => 2 * rows.Sum(row => Math.Log(row[^1]));

    /// <param name="row">The matrix's next row, up to and with its diagonal. More may follow and is not read.</param>
    public void Append(ReadOnlySpan<double> row)
    {
        var factor = row[..(Size + 1)].ToArray();
        var before = factor.AsSpan(0, Size);
        SolveLower(before);
        factor[^1] = Math.Sqrt(Math.Max(factor[^1] - Vectors.Dot(before, before), LeastPivot * factor[^1]));
        rows.Add(factor);
    }

    /// <summary>Turns b into L⁻¹ b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLower(Span<double> b)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            b[i] = (b[i] - Vectors.Dot(row.AsSpan(0, i), b)) / row[i];
        }
    }

    /// <summary>Turns b into (L Lᵀ)⁻¹ b.</summary>
    public void Solve(Span<double> b)
    {
        SolveLower(b);
        SolveUpper(b);
    }

    /// <summary>Turns b into L⁻ᵀ b.</summary>
    public void SolveUpper(Span<double> b)
    {
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            b[i] /= rows[i][i];
            Vectors.AddScaled(-b[i], rows[i].AsSpan(0, i), b);
        }
    }

    /// <summary>The lower triangle of (L Lᵀ)⁻¹, by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Inverse()
    {
        var (lowerInverse, inverse) = (new double[Size][], new double[Size][]);
        for (var i = 0; i < Size; i++)
        {
            var row = new double[i + 1];
            row[i] = 1 / rows[i][i];
            for (var j = 0; j < i; j++)
            {
                Vectors.AddScaled(-rows[i][j] * row[i], lowerInverse[j], row);
            }

            (lowerInverse[i], inverse[i]) = (row, new double[i + 1]);
            for (var j = 0; j <= i; j++)
            {
                Vectors.AddScaled(row[j], row.AsSpan(0, j + 1), inverse[j]);
            }
        }

        return inverse;
    }
}
