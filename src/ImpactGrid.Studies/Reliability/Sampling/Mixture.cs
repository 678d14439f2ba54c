using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>A density to draw cases from: several normal distributions, each with a share.</summary>
internal sealed class Mixture
{
    private readonly (double Share, Gaussian Part)[] parts;

    /// <summary>The shares are scaled to add up to 1.</summary>
    public Mixture(params IEnumerable<(double Share, Gaussian Part)> unscaled)
    {
        var kept = unscaled.Where(each => each.Share > 0).ToList();
        var total = kept.Sum(each => each.Share);
        parts = [.. kept.Select(each => (each.Share / total, each.Part))];
    }

    public bool IsEmpty => parts.Length == 0;

    /// <summary>Of the center that is nearest to the origin.</summary>
    public double Distance => parts.Min(each => each.Part.Distance);

    /// <summary>An empty mixture leaves its share to the others.</summary>
    public static Mixture Blend(params IEnumerable<(double Share, Mixture Mixture)> mixtures) =>
        new(mixtures.SelectMany(outer => outer.Mixture.parts.Select(inner => (outer.Share * inner.Share, inner.Part))));

    public Trial[] Draw(int count, Purpose purpose, NormalStream random) =>
        [
            .. random
                .Evenly(count)
                .Select(each => PartAt(each.Uniform).Place(each.Point))
                .Select(point => new Trial(point, purpose) { Weight = 1 / DensityRatio(point) }),
        ];

    /// <summary>Its density over that of the standard normal distribution.</summary>
    public double DensityRatio(Vector<double> point)
    {
        var (squaredDistance, ratio) = (point.DotProduct(point), 0.0);
        foreach (var (share, part) in parts)
        {
            ratio += share * part.DensityRatio(point, squaredDistance);
        }

        return ratio;
    }

    private Gaussian PartAt(double position)
    {
        foreach (var (share, part) in parts)
        {
            position -= share;
            if (position < 0)
            {
                return part;
            }
        }

        return parts[^1].Part;
    }
}
