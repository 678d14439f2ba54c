using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Reliability;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>
/// The probability of failure from a reliability run. The counts are those of the sample behind the estimate. Its cases
/// are weighted, so their ratio is no probability.
/// </summary>
public sealed record ReliabilityEstimate(string Condition, long Cases, long Failures, long Undecided)
    : FailureEstimate(Condition, IsProbability: true, Cases, Failures, Undecided)
{
    /// <summary>The probability that a case is decided and fails, and that it fails or is undecided.</summary>
    public required (double Low, double High) WeightedBounds { get; init; }

    public override double Share => Probability.Value;

    public override (double Low, double High) Bounds => WeightedBounds;

    public override IEnumerable<(string Name, double Value)> Compared =>
        [("probability", Probability.Value), ("beta", Beta.Value)];

    /// <summary>What the study asks for.</summary>
    public required ReliabilityRecord Goal { get; init; }

    /// <summary>Whether the cases that were solved to find failure hold any that fails, in the sample or not.</summary>
    public required bool MetFailure { get; init; }

    /// <summary>The most likely first.</summary>
    public IReadOnlyList<WayToFail> WaysToFail { get; init; } = [];

    /// <summary>The shares add up to 1, the largest first. Empty where no direction leads to failure.</summary>
    public IReadOnlyList<Importance> Importances { get; init; } = [];

    /// <summary>Σ Φ(-β) over the design points: what the probability would be if their boundaries were flat.</summary>
    public double FirstOrder { get; init; } = double.NaN;

    /// <summary>For each warning that a failed case of the sample has, its share of the probability.</summary>
    public IReadOnlyList<(string Warning, double Share)> Warned { get; init; } = [];

    public IReadOnlyList<Shortfall> Shortfalls { get; init; } = [];

    public override bool Trusted => !Shortfalls.Any(shortfall => shortfall >= Shortfall.NoDesignPoint);
}

/// <summary>
/// Why an estimate is not what the study asked for. Those from <see cref="NoDesignPoint"/> on void it.
/// </summary>
public enum Shortfall
{
    OutOfBudget,

    /// <summary>Undecided cases are likely enough to move the estimate by more than its target error.</summary>
    Undecided,

    /// <summary>The budget was too small for a thorough search.</summary>
    ThinSearch,
    NoDesignPoint,
    NearerFailure,
    FarFromFlat,
    ManyRegions,
}

/// <summary>The most likely failure of one region.</summary>
/// <param name="Beta">Its distance from the median in standard normal space.</param>
/// <param name="IsDesignPoint">
/// False where the search did not converge, so that a likelier failure may lie near.
/// </param>
public sealed record WayToFail(long CaseIndex, double Beta, bool IsDesignPoint, IReadOnlyList<DrawnValue> Inputs)
{
    /// <summary>Of the probability, by the failed cases that lie nearer to it than to any other.</summary>
    public double Share { get; init; } = double.NaN;

    internal double[] Scores => [.. Inputs.Select(input => input.Score)];
}

/// <param name="Score">The standard normal number that is as likely to be exceeded.</param>
public sealed record DrawnValue(string Input, ColumnValue Value, double Score)
{
    /// <summary>The probability of a value at least as far from the median on its side.</summary>
    public double Tail => Normal.CDF(0, 1, -Math.Abs(Score));
}

/// <summary>How much of the way to failure an input accounts for.</summary>
public sealed record Importance(string Input, double Share);
