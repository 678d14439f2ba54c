using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.OneAtATime;

/// <param name="Nominal">The output with every input at its nominal value.</param>
/// <param name="Inputs">The bars of a tornado chart.</param>
public sealed record SwingEffects(double Nominal, IReadOnlyList<Swing> Inputs) : Effects
{
    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        Inputs.Select(swing => (swing.Input, Estimate.Around(swing.Range, 0)));
}

/// <summary>The extremes of an output as one input moves alone, and the values of that input which give them.</summary>
public sealed record Swing(string Input, double Min, double Max, Setting AtMin, Setting AtMax)
{
    public double Range => Max - Min;
}
