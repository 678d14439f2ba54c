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

    /// <summary>The two levels that a factor takes, half of its levels apart.</summary>
    public (long Lower, long Upper) LevelsHalfApart(int factor, long levels)
    {
        var jump = levels / 2;
        var lower = random.Below(3 * factor + 2, levels - jump);
        return (lower, lower + jump);
    }

    /// <summary>The two levels that a factor takes, every pair being equally likely.</summary>
    public (long Lower, long Upper) AnyTwoLevels(int factor, long levels)
    {
        var (one, other) = Math.DivRem(random.Below(3 * factor + 2, levels * (levels - 1)), levels - 1);
        return other < one ? (other, one) : (one, other + 1);
    }
}
