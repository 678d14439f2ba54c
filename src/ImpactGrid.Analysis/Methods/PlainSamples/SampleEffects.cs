using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <param name="Rows">How many of the first cases they come from.</param>
public sealed record SampleEffects(int Rows, IReadOnlyList<Association> Inputs) : Effects
{
    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        Inputs.Select(association => (association.Input, association.First));
}

/// <summary>How an output follows an input in a plain sample. An input that is text has no rank correlation.</summary>
public sealed record Association(string Input, Estimate First, Estimate RankCorrelation);
