using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.Morris;

public sealed record MorrisEffects(BlockCount Blocks, IReadOnlyList<MorrisEffect> Inputs) : BlockEffects(Blocks)
{
    /// <summary>The lists of a run from version 0.1.0 that were, or may have been, typed out of order.</summary>
    public IReadOnlyList<string> TypedOrderMatters { get; init; } = [];

    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        Inputs.Select(effect => (effect.Input, effect.MuStar));

    public override IEnumerable<(string Name, double Value)> Compared =>
        Inputs.Select(effect => ($"morris.{effect.Input}.mu_star", effect.MuStar.Value));
}

/// <summary>
/// The mean, mean size and standard deviation of the elementary effects, in the output's unit for the input's whole
/// range.
/// </summary>
public sealed record MorrisEffect(string Input, double Mu, Estimate MuStar, double Sigma);
