using MathNet.Numerics.LinearAlgebra;

namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>Divides failed cases into regions that one normal distribution each can cover, and fits those.</summary>
internal static class Regions
{
    private const int MostRegions = 32;

    /// <summary>
    /// Of the draws, this share goes to all regions alike, so that none with a low estimate is starved.
    /// </summary>
    private const double EvenShare = 0.2;

    /// <summary>
    /// A region lies beyond its boundary, and its center just beyond. A case that lies this much nearer along the ray
    /// through the center belongs to another.
    /// </summary>
    private const double StrayGap = 1.5;

    /// <summary>The least standard deviation of a fit, since a narrower one would rest on too few cases.</summary>
    private const double LeastScatter = 0.15;

    /// <summary>Splits the heaviest cluster that needs it, until none does (Boley, 1998).</summary>
    public static List<Cluster> Of(IReadOnlyList<WeightedTrial> cases)
    {
        List<Cluster> whole = [],
            open = cases.Count == 0 ? [] : [new Cluster(cases)];
        while (open.Count > 0 && whole.Count + open.Count < MostRegions)
        {
            var heaviest = open.MaxBy(cluster => cluster.Weight)!;
            open.Remove(heaviest);
            if (Split(heaviest) is [_, _] halves)
            {
                open.AddRange(halves);
            }
            else
            {
                whole.Add(heaviest);
            }
        }

        return [.. whole.Concat(open).OrderByDescending(cluster => cluster.Weight)];
    }

    public static List<Cluster> Of(IEnumerable<Trial> cases) =>
        Of([.. cases.Select(each => new WeightedTrial(each, 1))]);

    /// <summary>
    /// Each region gets two parts. The one with its own scatter is efficient. The broad one
    /// keeps the weights bounded where the first falls off too fast.
    /// </summary>
    public static Mixture Fit(IReadOnlyList<Cluster> regions)
    {
        var total = regions.Sum(region => region.Weight);
        var parts = new List<(double, Gaussian)>();
        foreach (var region in regions)
        {
            var share = (1 - EvenShare) * region.Weight / total + EvenShare / regions.Count;
            var center = Denoised(region);
            parts.Add((share, Gaussian.Broad(center)));
            parts.Add((share, WithOwnScatter(region, center)));
        }

        return new Mixture(parts);
    }

    /// <summary>
    /// The center with each coordinate shrunk by its own noise (the non-negative garrote of Breiman, 1995). With many
    /// inputs that hardly matter, their noise would add up to a center that is far off.
    /// </summary>
    public static Vector<double> Denoised(Cluster region)
    {
        var noise = 1 / Math.Max(region.EffectiveCount, 4);
        return region.Center.Map(mean => mean * mean > noise ? mean - noise / mean : 0, Zeros.Include);
    }

    private static Gaussian WithOwnScatter(Cluster region, Vector<double> center)
    {
        // A few imagined cases of unit variance keep a small cluster from giving a narrow fit.
        const double prior = 3;
        double Scatter(double variance, double count) =>
            Math.Max(LeastScatter, Math.Sqrt((count * variance + prior) / (count + prior)));

        var (ray, others) = (center.Direction(), Math.Max(1, center.Count - 1));
        var offRay = region.Mean(member => Math.Pow(member.Trial.Distance, 2) - Math.Pow(member.Point * ray, 2));

        // Along the ray a region's tail is exponential, and so longer than that of a normal with the same variance.
        var along = 1.3 * Scatter(region.VarianceAlong(ray), region.EffectiveCount);
        return new Gaussian(center, along, Scatter(offRay / others, region.EffectiveCount * others));
    }

    /// <summary>Two halves, or none where one normal distribution of unit scatter covers the cluster.</summary>
    private static Cluster[] Split(Cluster cluster)
    {
        // A sample of unit variance shows up to this much along its principal axis by chance (Marchenko and Pastur,
        // 1967). A fifth more costs the weights little.
        var byChance = Math.Pow(1 + Math.Sqrt(cluster.Center.Count / cluster.EffectiveCount), 2);
        var axis = cluster.PrincipalAxis();
        if (cluster.VarianceAlong(axis) > 1.2 * byChance)
        {
            return TwoMeans(cluster, cluster.Center - axis, cluster.Center + axis);
        }

        var ray = cluster.Center.Direction();
        var hindmost = cluster.Members.MinBy(member => member.Point * ray).Point;
        var gap = cluster.Center.Length() - hindmost * ray;
        return gap > Math.Max(StrayGap, 3.5 * Math.Sqrt(cluster.VarianceAlong(ray)))
            ? TwoMeans(cluster, cluster.Center, hindmost)
            : [];
    }

    /// <summary>Lloyd's iteration from two centers.</summary>
    private static Cluster[] TwoMeans(Cluster cluster, Vector<double> first, Vector<double> second)
    {
        const int iterations = 4;
        Cluster[] halves = [];
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var normal = second - first;
            var border = normal * (first + second) / 2;
            halves =
            [
                .. cluster
                    .Members.GroupBy(member => member.Point * normal > border)
                    .Select(half => new Cluster([.. half])),
            ];
            if (halves.Length < 2)
            {
                return [];
            }

            (first, second) = (halves[0].Center, halves[1].Center);
        }

        return halves;
    }
}
