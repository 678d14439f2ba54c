namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <summary>A sparse polynomial chaos that was fitted to one output of a plain sample.</summary>
/// <param name="Q2">The share of the variance that it predicts in cases left out of the fit; NaN without a fit.</param>
/// <param name="Indices">By total index, the largest first. Empty unless the verdict is good.</param>
public sealed record Surrogate(SurrogateVerdict Verdict, double Q2, IReadOnlyList<SurrogateIndex> Indices)
{
    /// <summary>A fit that leaves 1% of the variance unexplained gives indices to about 0.02.</summary>
    public const double LeastQ2 = 0.99;

    /// <summary>Half of that, since it is a standard deviation.</summary>
    public const double MostIndexScatter = 0.01;

    public const int FewestCases = 20;

    public static Surrogate None(SurrogateVerdict verdict) => new(verdict, double.NaN, []);
}

public sealed record SurrogateIndex(string Input, double First, double Total);

public enum SurrogateVerdict
{
    Good,
    PoorFit,

    /// <summary>The fit is good, and its indices depend on which cases are fitted.</summary>
    Unsteady,
    Constant,
    TooFewCases,

    /// <summary>Some case has no value, and a polynomial would make one up.</summary>
    MissingValues,

    /// <summary>Sobol indices share out the variance only among independent inputs.</summary>
    Correlated,

    /// <summary>Or one of them has too many words.</summary>
    TooManyInputs,

    /// <summary>The run was made by version 0.1.0, which did not store how its inputs are distributed.</summary>
    DistributionsUnknown,
}
