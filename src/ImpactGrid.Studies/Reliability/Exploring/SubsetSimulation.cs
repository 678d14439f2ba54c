namespace ImpactGrid.Studies.Reliability.Exploring;

/// <summary>
/// Walks a population toward failure, level by level: the fifth with the least margin start Markov chains that may not
/// rise above it (Au and Beck, 2001). Only the failures that it meets are used. Its own estimate needs about ten times
/// the cases of importance sampling, and has no dependable interval.
/// </summary>
internal sealed class SubsetSimulation(NormalStream random)
{
    private const int StatesPerChain = 5;

    /// <summary>A fifth at each level reaches probabilities of 1e-17.</summary>
    private const int MostLevels = 24;

    /// <summary>How many levels may pass on a plateau of the margin before it is given up.</summary>
    private const int MostStalls = 3;

    /// <summary>The share of steps taken at which the chains mix best (Papaioannou and others, 2015).</summary>
    private const double BestAcceptance = 0.44;

    private double stride = 0.6;

    public List<Trial> Failures { get; } = [];

    /// <param name="sample">Solved cases from the inputs' own distribution.</param>
    public IEnumerable<Trial[]> Run(Trial[] sample)
    {
        var chainCount = Math.Max(1, sample.Length / StatesPerChain);
        var population = sample.ToList();
        Failures.AddRange(sample.Where(trial => trial.Failed));
        var (stalls, previous) = (0, double.PositiveInfinity);
        for (var level = 0; level < MostLevels && Failures.Count < chainCount; level++)
        {
            var threshold = NextThreshold(population, chainCount, previous);
            stalls = threshold < previous ? 0 : stalls + 1;
            if (stalls > MostStalls || double.IsPositiveInfinity(threshold))
            {
                yield break;
            }

            var seeds = population.FindAll(trial => Height(trial) <= threshold);
            var chains = Enumerable
                .Range(0, chainCount)
                .Select(chain => seeds[chain * seeds.Count / chainCount])
                .ToArray();
            (population, previous) = ([.. chains], threshold);
            for (var state = 1; state < StatesPerChain; state++)
            {
                var steps = Array.ConvertAll(chains, trial => random.Step(trial, stride));
                yield return steps;

                Take(steps, chains, threshold);
                population.AddRange(chains);
            }
        }
    }

    /// <summary>All failures are equally low. An undecided case leads nowhere.</summary>
    private static double Height(Trial trial) =>
        trial.Outcome switch
        {
            Outcome.Failed => double.NegativeInfinity,
            Outcome.Safe => trial.Margin,
            _ => double.PositiveInfinity,
        };

    /// <summary>Where most of the population shares one margin, as between jumps, the next lower one serves.</summary>
    private static double NextThreshold(List<Trial> population, int chainCount, double previous)
    {
        var lowest = population.Select(Height).Order().Take(chainCount).ToList();
        return lowest.LastOrDefault(height => height < previous, previous);
    }

    private void Take(Trial[] steps, Trial[] chains, double threshold)
    {
        var taken = 0;
        for (var chain = 0; chain < chains.Length; chain++)
        {
            if (Height(steps[chain]) <= threshold)
            {
                chains[chain] = steps[chain];
                taken++;
            }
        }

        Failures.AddRange(steps.Where(step => step.Failed));
        stride = Math.Clamp(stride * Math.Exp((double)taken / chains.Length - BestAcceptance), 0.02, 1);
    }
}
