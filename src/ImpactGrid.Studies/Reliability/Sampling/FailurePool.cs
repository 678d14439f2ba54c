namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>
/// The failed cases of all waves, for fitting the next density. Each is weighted as if it had been drawn from the blend
/// of all densities so far, so that one which an early density covered badly does not rule every later fit
/// (Cornuet, Marin, Mira and Robert, 2012).
/// </summary>
internal sealed class FailurePool
{
    /// <summary>More would not improve a fit.</summary>
    private const int Capacity = 3000;

    private const int LeastToFit = 8;

    private readonly List<(Mixture Density, int Cases)> waves = [];
    private readonly List<Trial> failures = [];

    /// <summary>For each failure, the sum over the waves of their cases times their density ratio there.</summary>
    private readonly List<double> coverage = [];

    public bool IsFull => failures.Count >= Capacity;

    public double EffectiveCount => failures.Count == 0 ? 0 : new Cluster(Weighted()).EffectiveCount;

    public void Add(Mixture density, Trial[] wave)
    {
        for (var index = 0; index < failures.Count; index++)
        {
            coverage[index] += wave.Length * density.DensityRatio(failures[index].Point);
        }

        waves.Add((density, wave.Length));
        foreach (var failure in wave.Where(trial => trial.Failed))
        {
            failures.Add(failure);
            coverage.Add(waves.Sum(each => each.Cases * each.Density.DensityRatio(failure.Point)));
        }
    }

    /// <summary>None while there are too few failures to tell.</summary>
    public List<Cluster> FindRegions()
    {
        if (failures.Count < LeastToFit)
        {
            return [];
        }

        // Cutting the largest weights down keeps a fit from resting on one or two cases (Koblents and Míguez, 2015).
        var weighted = Weighted();
        if (EffectiveCount < LeastToFit)
        {
            var most = weighted.Select(each => each.Weight).OrderDescending().ElementAt(LeastToFit - 1);
            weighted = weighted.ConvertAll(each => each with { Weight = Math.Min(each.Weight, most) });
        }

        // Cases of negligible weight lie far off, and would each make a region.
        var least = 0.02 * weighted.Average(each => each.Weight);
        return Regions.Of(weighted.FindAll(each => each.Weight > least));
    }

    private List<WeightedTrial> Weighted() =>
        [.. failures.Select((failure, index) => new WeightedTrial(failure, 1 / coverage[index]))];
}
