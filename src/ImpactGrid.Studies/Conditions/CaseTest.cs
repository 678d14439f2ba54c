using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Conditions;

/// <summary>Judges a condition on the values of a case. Safe to share between threads.</summary>
public sealed class CaseTest(Formula condition)
{
    public Formula Formula => condition;

    /// <summary>Null where a value that would decide it is empty.</summary>
    public bool? Holds(Case values) => Governing(values).Holds;

    /// <summary>See <see cref="Verdict.Margin"/>.</summary>
    public double Margin(Case values) => Governing(values).Margin;

    public Verdict Governing(Case values) => condition.Test(new Slots(values.Numbers, values.Texts));
}
