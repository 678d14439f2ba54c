namespace ImpactGrid.Studies.Reliability.Sampling;

/// <summary>
/// Estimates a probability as the mean, over all cases drawn, of the weight where the event happened and of 0 where it
/// did not. A run stops by it and the analysis reports it, so the two always agree.
/// </summary>
public sealed class WeightedTally
{
    /// <summary>With fewer, the scatter of the weights says too little about the error.</summary>
    public const int LeastEffectiveEvents = 10;

    private double sum;
    private double squares;
    private double fourthPowers;

    public long Cases { get; private set; }

    public long Events { get; private set; }

    public double Probability => sum / Cases;

    /// <summary>How many events of equal weight would tell as much (Kish, 1965).</summary>
    public double EffectiveEvents => squares > 0 ? sum * sum / squares : 0;

    /// <summary>The estimate's standard error over the estimate; infinite before the first event.</summary>
    public double Cov => Math.Sqrt(Math.Max(0, 1 / EffectiveEvents - 1.0 / Math.Max(1, Cases)));

    /// <summary>
    /// Of <see cref="Cov"/>, which is itself rough where a few weights make it (Satterthwaite, 1946).
    /// </summary>
    public double DegreesOfFreedom => fourthPowers > 0 ? 2 * squares * squares / fourthPowers : 2 * EffectiveEvents;

    public void Add(bool happened, double weight)
    {
        Cases++;
        if (happened)
        {
            Events++;
            sum += weight;
            squares += weight * weight;
            fourthPowers += Math.Pow(weight, 4);
        }
    }

    public bool Reaches(double cov) => Cov <= cov && EffectiveEvents >= LeastEffectiveEvents;

    /// <summary>
    /// How many cases to draw next: a tenth more than seem to be lacking, so that one wave usually does, but no more
    /// than so far, since that guess is rough.
    /// </summary>
    internal int NextWave(double cov, int least, long left)
    {
        const int most = 20_000;
        var growth = Math.Max(Math.Pow(Cov / cov, 2), LeastEffectiveEvents / EffectiveEvents);
        var wanted = Math.Clamp(Cases * Math.Min(1.1 * growth - 1, 1), least, most);
        return (int)Math.Min(wanted, left);
    }
}
