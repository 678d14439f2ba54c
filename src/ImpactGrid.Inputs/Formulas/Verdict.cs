namespace ImpactGrid.Inputs.Formulas;

/// <summary>What a condition says about one case.</summary>
/// <param name="Holds">Null where a value that would decide it is empty.</param>
/// <param name="Margin">
/// How far the case is from the condition's border: positive where it holds, negative where it does not, and NaN where
/// it is undecided. It is infinite for words and for unbounded results.
/// </param>
/// <param name="Value">The side of the deciding comparison that is not a constant; if neither is, the left one.</param>
/// <param name="Limit">The other side, in the same unit. Both are NaN for words.</param>
public readonly record struct Verdict(bool? Holds, double Margin, double Value, double Limit)
{
    public static Verdict Undecided => new(null, double.NaN, double.NaN, double.NaN);

    public Verdict Negated => this with { Holds = !Holds, Margin = -Margin };
}
