namespace ImpactGrid.Analysis.Results;

/// <summary>A value with its 95% confidence interval.</summary>
public readonly record struct Estimate(double Value, double Low, double High)
{
    public static Estimate Undefined => new(double.NaN, double.NaN, double.NaN);

    public bool IsDefined => !double.IsNaN(Value);

    /// <summary>False where the interval includes zero, and where there is no interval.</summary>
    public bool DiffersFromZero => Low > 0 || High < 0;

    /// <param name="factor">Positive.</param>
    public Estimate Times(double factor) => new(factor * Value, factor * Low, factor * High);

    public static Estimate Around(double value, double margin) => new(value, value - margin, value + margin);
}
