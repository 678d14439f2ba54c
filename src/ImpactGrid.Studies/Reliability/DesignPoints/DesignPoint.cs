using ImpactGrid.Studies.Reliability.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.DesignPoints;

/// <summary>The most likely way to fail that was found in one region.</summary>
/// <param name="Converged">Whether it is a design point, and not merely the nearest failure that was met.</param>
internal sealed record DesignPoint(Vector<double> Point, bool Converged)
{
    /// <summary>Points nearer together than this, in standard deviations, are the same way to fail.</summary>
    private const double SamePlace = 0.6;

    public double Distance { get; } = Point.Length();

    /// <summary>
    /// Of two points of one region, the lower stands for it. A design point is not exact, so a failure must be clearly
    /// nearer to displace it.
    /// </summary>
    public double Standing => Converged ? Distance - 0.1 : Distance;

    /// <summary>Each point gets its first-order share of the probability, and a little besides.</summary>
    public static Mixture MixtureAround(IReadOnlyList<DesignPoint> points)
    {
        static double Probability(DesignPoint point) => Normal.CDF(0, 1, -point.Distance);

        var besides = 0.1 * points.Select(Probability).DefaultIfEmpty().Average() + double.Epsilon;
        return new Mixture(points.Select(point => (Probability(point) + besides, Gaussian.Broad(point.Point))));
    }

    public bool IsNear(Vector<double> other) => (Point - other).Length() < SamePlace;
}
