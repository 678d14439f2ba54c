namespace ImpactGrid.Studies.Designs.Morris;

/// <summary>
/// The random choices of one Morris trajectory. The design makes its cases from them, and the analysis reads its rows
/// by them.
/// </summary>
public readonly struct MorrisTrajectory(CounterRandom study, long number)
{
    private readonly CounterRandom random = study.Stream(number);

    /// <summary>Writes the factors in the order in which they move.</summary>
    public void Order(Span<int> factors)
    {
        for (var next = 0; next < factors.Length; next++)
        {
            var place = (int)random.Below(3 * next, next + 1);
            factors[next] = factors[place];
            factors[place] = next;
        }
    }

    public bool Rises(int factor) => random.Below(3 * factor + 1, 2) == 1;

    /// <summary>The lower of the two levels that a factor takes.</summary>
    public long LowerLevel(int factor, long choices) => random.Below(3 * factor + 2, choices);
}
