using MathNet.Numerics;

namespace ImpactGrid.Studies.Optimization.Searching.Surrogate;

/// <summary>A response that should stay at or under a value, both as the model sees them.</summary>
internal readonly record struct Ceiling(GaussianProcess Process, double Value);

/// <summary>
/// How much a design is worth solving: the improvement to expect of it, times the chance that it holds (Schonlau,
/// Welch and Jones, 1998). It is a logarithm, since both vanish over most of the space (Ament and others, 2023).
/// </summary>
/// <param name="incumbent">
/// The cost to beat. With nothing feasible yet there is none, and only the chance counts.
/// </param>
internal sealed class Acquisition(Ceiling? incumbent, IReadOnlyList<Ceiling> constraints, SolvableRegion solvable)
{
    /// <summary>Below this many standard deviations, the tails are taken from their asymptotic series.</summary>
    private const double Tail = -6;

    /// <param name="toBeat">Each factor can only lower the worth, so the work stops once it is under this.</param>
    public double WorthOf(double[] features, double toBeat)
    {
        var worth = solvable.LogChance(features);
        if (incumbent is { } cost)
        {
            var (mean, std) = cost.Process.Predict(features);
            worth += Math.Log(std) + LogImprovement((cost.Value - mean) / std);
        }

        for (var index = 0; index < constraints.Count && worth > toBeat; index++)
        {
            var (mean, std) = constraints[index].Process.Predict(features);
            worth += LogChance((constraints[index].Value - mean) / std);
        }

        return worth;
    }

    /// <summary>log Φ(z).</summary>
    internal static double LogChance(double z) =>
        z < Tail ? LogDensity(z) - Math.Log(-z) + Math.Log(1 - 1 / (z * z)) : Math.Log(Chance(z));

    /// <summary>log (φ(z) + z Φ(z)).</summary>
    internal static double LogImprovement(double z) =>
        z < Tail
            ? LogDensity(z) - 2 * Math.Log(-z) + Math.Log(1 - 3 / (z * z))
            : Math.Log(Math.Exp(LogDensity(z)) + z * Chance(z));

    private static double LogDensity(double z) => -z * z / 2 - Constants.LogSqrt2Pi;

    private static double Chance(double z) => SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2;
}
