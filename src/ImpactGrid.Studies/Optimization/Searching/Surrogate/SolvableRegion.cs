using ImpactGrid.Studies.Optimization.Searching.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>
/// Keeps the search out of places where designs could not be solved. No cost is known there, so the models would find
/// them promising forever.
/// </summary>
/// <param name="solved">The features of the designs that were solved.</param>
/// <param name="unsolved">Those of the others.</param>
internal sealed class SolvableRegion(double[][] solved, double[][] unsolved)
{
    /// <summary>Near zero beside a solved design, −1 halfway to an unsolved one, and endlessly low at that.</summary>
    public double LogChance(double[] features) =>
        solved.Length == 0 || unsolved.Length == 0 ? 0 : -Nearest(solved, features) / Nearest(unsolved, features);

    private static double Nearest(double[][] points, double[] features)
    {
        var nearest = double.PositiveInfinity;
        foreach (var point in points)
        {
            nearest = Math.Min(nearest, Vectors.SquaredDistance(point, features));
        }

        return nearest;
    }
}
