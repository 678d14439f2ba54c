using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Results;

/// <summary>One output.</summary>
/// <param name="Constant">It varies by rounding at most, so its indices are undefined.</param>
public sealed record OutputAnalysis(Column Column, bool Constant)
{
    public Statistics Statistics { get; init; } = Statistics.None;

    /// <summary>Among the rows that were read.</summary>
    public Gaps Gaps { get; init; }

    /// <summary>Null where the design measures none.</summary>
    public Effects? Effects { get; init; }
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

/// <summary>The solved cases that an output's figures leave out.</summary>
/// <param name="Empty">It does not apply to them.</param>
/// <param name="Unbounded">It is over every limit in them.</param>
public readonly record struct Gaps(long Empty, long Unbounded);
