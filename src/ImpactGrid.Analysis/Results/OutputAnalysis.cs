using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Results;

/// <summary>One output. Each list has the most influential input first.</summary>
/// <param name="Constant">It varies by rounding at most, so its indices are undefined.</param>
public sealed record OutputAnalysis(Column Column, bool Constant)
{
    public Statistics Statistics { get; init; } = Statistics.None;

    public IReadOnlyList<SobolIndex> Sobol { get; init; } = [];

    public IReadOnlyList<PairIndex> SecondOrder { get; init; } = [];

    public IReadOnlyList<MorrisEffect> Morris { get; init; } = [];

    /// <summary>The Sobol blocks or Morris trajectories behind the indices.</summary>
    public BlockCount? Blocks { get; init; }

    /// <summary>For a grid.</summary>
    public IReadOnlyList<MainEffect> MainEffects { get; init; } = [];

    /// <summary>For a plain sample.</summary>
    public IReadOnlyList<Association> Associations { get; init; } = [];

    /// <summary>For one-at-a-time: the bars of a tornado chart.</summary>
    public IReadOnlyList<Swing> Swings { get; init; } = [];

    /// <summary>For one-at-a-time: the output with every input at its nominal value.</summary>
    public double Nominal { get; init; } = double.NaN;
}

/// <summary>
/// Over the cases that have a value. <paramref name="Std"/> divides by n - 1, and the quantiles interpolate between
/// neighbors as NumPy's do.
/// </summary>
public sealed record Statistics(
    long Count,
    double Mean,
    double Std,
    double Min,
    double Max,
    double P05,
    double P50,
    double P95
)
{
    public static Statistics None { get; } =
        new(0, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
}

/// <param name="Dropped">Left out whole, because a case in them failed or has no value.</param>
public sealed record BlockCount(long Used, long Dropped);
