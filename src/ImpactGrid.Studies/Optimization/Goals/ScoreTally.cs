namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>Sums a design's constraints, scenario by scenario, into its <see cref="Score"/>.</summary>
internal struct ScoreTally(int constraints)
{
    /// <summary>The margin of a constraint that has no degrees, such as one on a word, where it is broken.</summary>
    public const double WholeMiss = -1;

    /// <summary>
    /// What an infinite result misses by. It outweighs any ordinary miss, and is small enough that the other
    /// constraints still rank the designs that share it.
    /// </summary>
    private const double EndlessShortfall = 1e9;

    private readonly double[] margins = [.. Enumerable.Repeat(double.PositiveInfinity, constraints)];
    private double inScenario;
    private double worst;
    private ulong broken;

    /// <param name="margin">NaN where a value is missing.</param>
    public void Add(int constraint, bool holds, double margin)
    {
        margins[constraint] = Math.Min(margins[constraint], margin);
        if (!holds)
        {
            // A value just on a strict limit misses by nothing, and still misses.
            inScenario += double.IsInfinity(margin) ? EndlessShortfall : Math.Clamp(-margin, double.Epsilon, 1e300);
            broken |= 1UL << constraint;
        }
    }

    public void EndScenario() => (worst, inScenario) = (Math.Max(worst, inScenario), 0);

    /// <summary>The avoided warnings count as one more constraint, after the others.</summary>
    public void AddAvoided(bool isRaised)
    {
        inScenario = worst;
        Add(margins.Length - 1, !isRaised, isRaised ? WholeMiss : double.PositiveInfinity);
        EndScenario();
    }

    /// <param name="costs">NaN where a value is missing. They become the score's own.</param>
    public readonly Score ToScore(double[] costs, bool isSolved)
    {
        var violation = worst;
        for (var objective = 0; objective < costs.Length; objective++)
        {
            if (!double.IsFinite(costs[objective]))
            {
                violation += double.IsNaN(costs[objective]) ? double.NaN : EndlessShortfall;
                costs[objective] = double.PositiveInfinity;
            }
        }

        return new Score(
            costs,
            isSolved && !double.IsNaN(violation) ? violation : double.PositiveInfinity,
            broken,
            margins
        );
    }
}
