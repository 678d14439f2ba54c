using System.Globalization;

namespace ImpactGrid.Solvers.Declarations;

/// <summary>The values that an input can have at all, in its own unit. A tested range is a warning instead.</summary>
public readonly record struct Bounds(double Min, double Max, bool ExcludesMin = false, bool ExcludesMax = false)
{
    public static Bounds Any => new(double.MinValue, double.MaxValue);

    public static Bounds Positive => new(0, double.MaxValue, ExcludesMin: true);

    public static Bounds NotNegative => new(0, double.MaxValue);

    public bool Contains(double value) =>
        (ExcludesMin ? value > Min : value >= Min) && (ExcludesMax ? value < Max : value <= Max);

    /// <summary>Words that follow "must be", such as "above 0 and at most 90".</summary>
    public override string ToString()
    {
        var lower =
            Min == double.MinValue
                ? null
                : string.Create(CultureInfo.InvariantCulture, $"{(ExcludesMin ? "above" : "at least")} {Min}");
        var upper =
            Max == double.MaxValue
                ? null
                : string.Create(CultureInfo.InvariantCulture, $"{(ExcludesMax ? "below" : "at most")} {Max}");
        return lower is not null && upper is not null ? $"{lower} and {upper}" : lower ?? upper ?? "a finite number";
    }
}
