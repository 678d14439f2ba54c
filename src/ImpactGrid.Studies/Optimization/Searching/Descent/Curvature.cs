using ImpactGrid.Studies.Optimization.Searching.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Descent;

/// <summary>
/// An estimate of the Lagrangian's second derivatives by Powell's damped BFGS update, which keeps it positive definite
/// (Nocedal and Wright, 2006, procedure 18.2).
/// </summary>
internal sealed class Curvature(int size, double initial)
{
    private const double LeastShare = 0.2;

    public double[][] Matrix { get; } =
    [
        .. Enumerable
            .Range(0, size)
            .Select(row => Enumerable.Range(0, size).Select(i => i == row ? initial : 0).ToArray()),
    ];

    public void Update(double[] step, double[] gradientChange)
    {
        var expectedChange = Array.ConvertAll(Matrix, row => Vectors.Dot(row, step));
        var (expected, found) = (Vectors.Dot(step, expectedChange), Vectors.Dot(step, gradientChange));
        if (!(expected > 0 && double.IsFinite(found)))
        {
            return;
        }

        var trust = found >= LeastShare * expected ? 1 : (1 - LeastShare) * expected / (expected - found);
        double[] change = [.. expectedChange.Zip(gradientChange, (a, b) => double.Lerp(a, b, trust))];
        var along = Vectors.Dot(step, change);
        for (var row = 0; row < size; row++)
        {
            Vectors.AddScaled(change[row] / along, change, Matrix[row]);
            Vectors.AddScaled(-expectedChange[row] / expected, expectedChange, Matrix[row]);
        }
    }
}
