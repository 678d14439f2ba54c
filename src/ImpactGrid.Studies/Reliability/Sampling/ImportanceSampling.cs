namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>
/// Draws cases near failure and weights them back. After each wave the density is fitted again to the failures so far,
/// as in the cross-entropy method with a Gaussian mixture (Kurtz and Song, 2013). A wave's weights are fixed before it
/// is solved, so the estimate is unbiased however poor the density is.
/// </summary>
/// <param name="first">Covers the failure regions that the search found.</param>
/// <param name="undecided">Covers the regions of unsolved cases, so that their probability is measured too.</param>
internal sealed class ImportanceSampling(NormalStream random, double cov, Mixture first, Mixture undecided)
{
    private readonly FailurePool pool = new();
    private readonly WeightedTally tally = new();
    private readonly Mixture safeguard = Safeguard(random.Dimensions, first.Distance);

    /// <summary>The failure regions as the sample shows them, the most likely first.</summary>
    public List<Cluster> Regions { get; private set; } = [];

    /// <summary>Whether there are enough failures to place each region's center in every dimension.</summary>
    private bool IsSettled => pool.EffectiveCount >= 30 + 2 * random.Dimensions * Math.Max(1, Regions.Count);

    /// <summary>Waves that only improve the density, since one poor wave would spoil the whole estimate.</summary>
    public IEnumerable<Trial[]> Rehearse(int wave, long left)
    {
        const int mostWaves = 10;
        for (var number = 0; number < mostWaves && left >= wave && !IsSettled; number++)
        {
            var density = Density();
            var trials = density.Draw(wave, Purpose.Search, random);
            yield return trials;

            left -= wave;
            Learn(density, trials);
        }
    }

    /// <param name="leastCases">
    /// An early stop favors samples that have not yet met their large weights, and so understates both figures.
    /// </param>
    public IEnumerable<Trial[]> Estimate(int leastCases, int leastWave, long left)
    {
        while (left > 0 && !tally.Reaches(cov))
        {
            var density = Density();
            var count = tally.NextWave(cov, tally.Cases == 0 ? leastCases : leastWave, left);
            var trials = density.Draw(count, Purpose.Weighted, random);
            yield return trials;

            left -= count;
            Learn(density, trials);
            foreach (var trial in trials)
            {
                tally.Add(trial.Failed, trial.Weight);
            }
        }
    }

    /// <summary>
    /// The inputs' own distribution bounds every weight (Hesterberg, 1995). A wider one reaches as far out as the known
    /// failures in every direction, and so can meet a region that the search missed.
    /// </summary>
    private static Mixture Safeguard(int dimensions, double distance)
    {
        var (origin, scatter) = (Geometry.Origin(dimensions), Math.Sqrt(1 + distance * distance / dimensions));
        return new Mixture((1, new Gaussian(origin)), (2, new Gaussian(origin, scatter, scatter)));
    }

    /// <summary>
    /// The first density stays in the blend, so that a region is not lost by being unlucky in one wave.
    /// </summary>
    private Mixture Density()
    {
        var fitted = Sampling.Regions.Fit(Regions);
        var failures = Mixture.Blend((0.3, first), (0.7, fitted));
        return Mixture.Blend((0.9, failures), (0.1, safeguard), (0.15, undecided));
    }

    private void Learn(Mixture density, Trial[] trials)
    {
        if (!pool.IsFull)
        {
            pool.Add(density, trials);
            Regions = pool.FindRegions();
        }
    }
}
