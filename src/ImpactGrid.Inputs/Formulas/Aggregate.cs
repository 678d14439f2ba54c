namespace ImpactGrid.Inputs.Formulas;

public enum AggregateKind
{
    Probability,
    Mean,
    Std,
    Quantile,
}

/// <summary>
/// A statistic over many cases, such as <c>mean(dent)</c>. The caller computes it from the argument, and puts it into
/// its slot before the formula around it is evaluated.
/// </summary>
/// <param name="Text">The whole call, as written.</param>
/// <param name="Argument">A condition for a probability, and otherwise a number in the statistic's own unit.</param>
/// <param name="Level">For a quantile, a share between 0 and 1; otherwise NaN.</param>
public sealed record Aggregate(AggregateKind Kind, string Text, Formula Argument, double Level, int Slot);
