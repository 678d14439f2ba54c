using ImpactGrid.Studies.Optimization.Searching.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>The condition Normal · x ≤ Limit.</summary>
internal readonly record struct HalfSpace(double[] Normal, double Limit);

/// <summary>
/// Minimizes ½ xᵀ H x + gᵀ x within half spaces, by a primal-dual interior point method (Nocedal and Wright, 2006,
/// section 16.6). The problem must have a solution.
/// </summary>
internal static class QuadraticProgram
{
    private const int MostIterations = 60;
    private const double Centering = 0.15,
        ShareToBoundary = 0.99,
        Tolerance = 1e-11;

    /// <returns>The solution, and the Lagrange multiplier of each half space.</returns>
    public static (double[] Solution, double[] Multipliers) Solve(
        double[][] hessian,
        double[] gradient,
        IReadOnlyList<HalfSpace> limits
    )
    {
        var x = new double[gradient.Length];
        double[] slacks = [.. limits.Select(limit => Math.Max(1, limit.Limit))];
        var multipliers = Array.ConvertAll(slacks, _ => 1.0);

        // The share of the starting point's residuals that the steps have not yet removed.
        var residual = 1.0;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var gap = Vectors.Dot(slacks, multipliers) / slacks.Length;
            if (gap < Tolerance && residual < Tolerance)
            {
                break;
            }

            var dx = NewtonStep(hessian, gradient, limits, (x, slacks, multipliers), Centering * gap);
            var (ds, dz, length) = (new double[slacks.Length], new double[slacks.Length], 1.0);
            for (var i = 0; i < slacks.Length; i++)
            {
                var (normal, limit) = limits[i];
                ds[i] = limit - Vectors.Dot(normal, x) - Vectors.Dot(normal, dx) - slacks[i];
                dz[i] = (Centering * gap - multipliers[i] * (slacks[i] + ds[i])) / slacks[i];
                length = Math.Min(length, Math.Min(Reach(slacks[i], ds[i]), Reach(multipliers[i], dz[i])));
            }

            if (!double.IsFinite(length + Vectors.Length(dx)))
            {
                break;
            }

            Vectors.AddScaled(length, dx, x);
            Vectors.AddScaled(length, ds, slacks);
            Vectors.AddScaled(length, dz, multipliers);
            residual *= 1 - length;
        }

        return (x, multipliers);
    }

    private static double Reach(double value, double change) => change < 0 ? -ShareToBoundary * value / change : 1;

    private static double[] NewtonStep(
        double[][] hessian,
        double[] gradient,
        IReadOnlyList<HalfSpace> limits,
        (double[] X, double[] Slacks, double[] Multipliers) at,
        double targetGap
    )
    {
        var matrix = Array.ConvertAll(hessian, row => (double[])row.Clone());
        double[] step = [.. gradient.Select((slope, row) => -slope - Vectors.Dot(hessian[row], at.X))];
        for (var i = 0; i < limits.Count; i++)
        {
            var (normal, limit) = limits[i];
            var stiffness = at.Multipliers[i] / at.Slacks[i];
            var excess = Vectors.Dot(normal, at.X) + at.Slacks[i] - limit;
            Vectors.AddScaled(-targetGap / at.Slacks[i] - stiffness * excess, normal, step);
            for (var row = 0; row < normal.Length; row++)
            {
                if (normal[row] != 0)
                {
                    Vectors.AddScaled(stiffness * normal[row], normal, matrix[row]);
                }
            }
        }

        var factor = new Cholesky();
        foreach (var row in matrix)
        {
            factor.Append(row);
        }

        factor.Solve(step);
        return step;
    }
}
