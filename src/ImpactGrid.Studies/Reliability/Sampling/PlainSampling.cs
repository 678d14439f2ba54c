namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>Monte Carlo sampling, which needs nothing more where failure is common.</summary>
/// <param name="leastWave">The size of the first wave, and the least of any other.</param>
internal sealed class PlainSampling(NormalStream random, double cov, int leastWave)
{
    /// <summary>Enough to show where failure lies. Keeping them all would only take memory.</summary>
    private const int MostKept = 2000;

    public WeightedTally Tally { get; } = new();

    public long Undecided { get; private set; }

    public Trial[] FirstWave { get; private set; } = [];

    public List<Trial> Failures { get; } = [];

    public IEnumerable<Trial[]> Survey(long cases) => DrawWhile(() => Tally.Cases == 0, cases);

    /// <summary>
    /// Undecided cases count toward the upper bound, so once there are many, more cases cannot lower it.
    /// </summary>
    public IEnumerable<Trial[]> UntilFailure(long cases) =>
        DrawWhile(() => Tally.Events == 0 && Undecided * cov * cov < 1, cases);

    public IEnumerable<Trial[]> UntilPrecise(long cases) => DrawWhile(() => !Tally.Reaches(cov), cases);

    private IEnumerable<Trial[]> DrawWhile(Func<bool> isNeeded, long left)
    {
        while (left > 0 && isNeeded())
        {
            var wave = new Trial[Tally.NextWave(cov, leastWave, left)];
            for (var index = 0; index < wave.Length; index++)
            {
                wave[index] = new Trial(random.Next(), Purpose.Plain) { Weight = 1 };
            }

            yield return wave;

            left -= wave.Length;
            Undecided += wave.Count(trial => trial.Outcome == Outcome.Undecided);
            FirstWave = Tally.Cases == 0 ? wave : FirstWave;
            Failures.AddRange(wave.Where(trial => trial.Failed).Take(MostKept - Failures.Count));
            foreach (var trial in wave)
            {
                Tally.Add(trial.Failed, 1);
            }
        }
    }
}
