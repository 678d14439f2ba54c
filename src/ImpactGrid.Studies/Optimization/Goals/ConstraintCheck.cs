namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>A constraint on one design, where it is worst.</summary>
/// <param name="Value">NaN for a condition on a word.</param>
/// <param name="Margin">
/// The room left as a share of the limit, or in the value's unit for a limit of zero. Negative is a shortfall, and NaN
/// means that a value is missing.
/// </param>
/// <param name="Row">Which of the design's rows that is.</param>
public readonly record struct ConstraintCheck(bool Holds, double Value, double Limit, double Margin, int Row)
{
    internal bool IsWorseThan(ConstraintCheck other) => (Holds, Margin).CompareTo((other.Holds, other.Margin)) < 0;
}
