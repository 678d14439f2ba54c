using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>One design of a search.</summary>
/// <param name="values">One for each variable.</param>
/// <param name="family">
/// Numbers the designs that differ only in gradual variables, such as one pipe at every rise.
/// </param>
internal sealed class Candidate(double[] values, int family) : IScored
{
    private Score? score;

    public double[] Values { get; } = values;

    public int Family { get; } = family;

    public Score Score
    {
        get => score ?? throw new InvalidOperationException("The design has not been solved yet.");
        set => score = value;
    }

    /// <summary>How far the pattern search next looks around it, as a share of each range.</summary>
    public double Step { get; set; } = PatternSearch.FirstStep;
}
