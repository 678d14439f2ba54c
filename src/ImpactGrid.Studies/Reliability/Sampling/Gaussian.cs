using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>
/// A normal distribution with one scatter along the ray from the origin through its center, and another across it. That
/// is the shape of most failure regions, and unlike a whole covariance it can be fitted with many inputs.
/// </summary>
internal sealed class Gaussian(Vector<double> center, double along = 1, double across = 1)
{
    private readonly Vector<double> ray = center.Direction();
    private readonly double logVolume =
        center.Length() > 0 ? Math.Log(along) + (center.Count - 1) * Math.Log(across) : center.Count * Math.Log(across);

    public double Distance { get; } = center.Length();

    /// <summary>
    /// Somewhat wider than the inputs themselves, since a boundary that curves toward the origin has failures far to
    /// the side. The widening falls with the number of inputs, so that it always costs about the same few percent.
    /// </summary>
    public static Gaussian Broad(Vector<double> center) =>
        new(center, along: 1, across: 1 + 0.5 / Math.Sqrt(center.Count));

    /// <summary>Turns a standard normal point into one of this distribution.</summary>
    public Vector<double> Place(Vector<double> noise) =>
        across * noise + (Distance + (along - across) * noise.DotProduct(ray)) * ray;

    /// <summary>Its density over that of the standard normal distribution.</summary>
    public double DensityRatio(Vector<double> point, double squaredDistance)
    {
        var onRay = point.DotProduct(ray);
        var (lengthwise, squaredOffRay) = ((onRay - Distance) / along, squaredDistance - onRay * onRay);
        return Math.Exp(
            (squaredDistance - lengthwise * lengthwise - squaredOffRay / (across * across)) / 2 - logVolume
        );
    }
}
