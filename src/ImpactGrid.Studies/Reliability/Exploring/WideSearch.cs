using ImpactGrid.Studies.Reliability.Sampling;

namespace ImpactGrid.Studies.Reliability.Exploring;

/// <summary>
/// Finds failures by widening the scatter of all inputs (Sun, Li and others, 2015), and then lets Markov chains that
/// must keep failing drift to where failure is likely. It never reads the margin, so neither a jump nor a slope that
/// leads the wrong way can hide a region from it. Regions of unsolved cases are followed in the same way.
/// </summary>
/// <param name="waveSize">How many cases are drawn at each scatter.</param>
internal sealed class WideSearch(NormalStream random, int waveSize)
{
    /// <summary>Tried in turn. The last meets a flat boundary at a distance of 12 in one case of 25.</summary>
    public static readonly double[] Scatters = [2, 3, 4.5, 7];

    private readonly int chainCount = Math.Max(4, waveSize / 16);
    private readonly List<Trial> met = [];
    private Chain[] chains = [];

    /// <summary>Cases of this outcome, from as near to its likely places as the search has come.</summary>
    public IEnumerable<Trial> Found(Outcome outcome) =>
        (chains.Length == 0 ? met : chains.SelectMany(chain => chain.Latest)).Where(trial => trial.Outcome == outcome);

    /// <summary>
    /// Covers the regions of undecided cases, other than those too unlikely beside failure to matter.
    /// </summary>
    /// <param name="failureDistance">That of the nearest region of failure.</param>
    public Mixture AroundUndecided(double failureDistance) =>
        Regions.Fit(
            Regions.Of(Found(Outcome.Undecided)).FindAll(region => region.Center.Length() < failureDistance + 1.5)
        );

    /// <param name="known">Solved cases, whose failures and unsolved ones start chains too.</param>
    public IEnumerable<Trial[]> Run(IEnumerable<Trial> known) => Widen().Concat(Drift(known));

    public IEnumerable<Trial[]> Drift(IEnumerable<Trial> known)
    {
        met.AddRange(known.Where(trial => trial.Outcome != Outcome.Safe));
        var starts = Scattered(Outcome.Failed, chainCount).Concat(Scattered(Outcome.Undecided, chainCount / 4));
        chains = [.. starts.Select(start => new Chain(start))];

        // The inputs that do not matter must forget their wide start, and many of them take longer to do so.
        var stepCount = chains.Length == 0 ? 0 : 20 + Math.Min(random.Dimensions, 40);
        for (var step = 0; step < stepCount; step++)
        {
            var steps = Array.ConvertAll(chains, chain => random.Step(chain.State, chain.Stride));
            yield return steps;

            foreach (var (chain, trial) in chains.Zip(steps))
            {
                chain.Offer(trial);
            }
        }
    }

    private IEnumerable<Trial[]> Widen()
    {
        foreach (var scatter in Scatters)
        {
            var wave = random.Widened(waveSize, scatter);
            yield return wave;

            met.AddRange(wave.Where(trial => trial.Outcome != Outcome.Safe));
            if (met.Count(trial => trial.Failed) >= chainCount)
            {
                yield break;
            }
        }
    }

    /// <summary>The nearest case, and then each time the one whose direction is least like those chosen.</summary>
    private List<Trial> Scattered(Outcome outcome, int count)
    {
        var candidates = met.Where(trial => trial.Outcome == outcome).OrderBy(trial => trial.Distance).ToList();
        var likeness = candidates.ConvertAll(_ => -1.0);
        var chosen = new List<Trial>();
        while (chosen.Count < count && candidates.Count > 0)
        {
            var next = candidates[likeness.IndexOf(likeness.Min())];
            chosen.Add(next);
            for (var index = 0; index < candidates.Count; index++)
            {
                likeness[index] = Math.Max(likeness[index], candidates[index].Point.CosineTo(next.Point));
            }
        }

        return chosen;
    }

    private sealed class Chain(Trial start)
    {
        private readonly List<Trial> states = [start];

        public Trial State => states[^1];

        public double Stride { get; private set; } = 0.5;

        /// <summary>The last third of its states, by when it has mostly forgotten its start.</summary>
        public IEnumerable<Trial> Latest => states.Skip(2 * states.Count / 3);

        /// <summary>The two factors balance where a third of the steps are taken.</summary>
        public void Offer(Trial step)
        {
            var isTaken = step.Outcome == State.Outcome;
            Stride = Math.Clamp(Stride * (isTaken ? 1.25 : 0.89), 0.05, 0.9);
            if (isTaken)
            {
                states.Add(step);
            }
        }
    }
}
