using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>One design of a search.</summary>
/// <param name="values">One for each variable.</param>
/// <param name="family">
/// Numbers the designs that differ only in continuous variables, such as one pipe at every rise.
/// </param>
internal sealed class Candidate(double[] values, int family) : IScored
{
    private Score? score;

    public double[] Values { get; } = values;

    public int Family { get; } = family;

    /// <summary>Its rows' <c>design</c> column, from the time that it is sent to be solved.</summary>
    public long? Number { get; set; }

    public bool HasScore => score is not null;

    public Score Score => score ?? throw new InvalidOperationException("The design has not been solved yet.");

    /// <summary>What its last check on fresh draws showed.</summary>
    public FreshScore? Fresh { get; set; }

    /// <summary>How far the pattern search next looks around it, as a share of each range.</summary>
    public double Step { get; set; } = Evolution.PatternSearch.FirstStep;

    public void Record(Score found) => score = found;
}

/// <param name="CautiousMargins">As <see cref="DesignEvaluator.CautiousMargins"/>.</param>
internal sealed record FreshScore(Score Score, double[] CautiousMargins);
