namespace ImpactGrid.Analysis.Results;

/// <summary>What a design method measures of the inputs' effects on one output.</summary>
public abstract record Effects
{
    /// <summary>
    /// Whether the shares of variance are withheld, because so few cases make nearly all of it that another sample
    /// would give quite other shares.
    /// </summary>
    public bool TooFewCases { get; init; }

    /// <summary>The inputs by the method's main measure, the most influential first.</summary>
    public abstract IEnumerable<(string Input, Estimate Size)> Ranking { get; }

    /// <summary>The figures that a comparison of two runs looks at, by their path in the JSON.</summary>
    public virtual IEnumerable<(string Name, double Value)> Compared => [];
}

/// <summary>Effects that come from comparing the cases within blocks of consecutive rows.</summary>
public abstract record BlockEffects(BlockCount Blocks) : Effects;

/// <param name="Dropped">Left out whole, because a case in them is unsolved or has no value.</param>
public sealed record BlockCount(long Used, long Dropped);
