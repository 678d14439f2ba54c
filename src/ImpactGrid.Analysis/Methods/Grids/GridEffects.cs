using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.Grids;

public sealed record GridEffects(IReadOnlyList<MainEffect> Inputs) : Effects
{
    /// <summary>Beyond this many levels of an input, neighbors are pooled.</summary>
    public const int MostLevels = 1000;

    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        Inputs.Select(effect => (effect.Input, Estimate.Around(effect.Share, 0)));
}

/// <summary>How the mean of an output moves over the levels of one input of a grid.</summary>
/// <param name="Share">The variance of those means, as a share of the output's.</param>
/// <param name="Range">The highest mean less the lowest.</param>
public sealed record MainEffect(string Input, double Share, double Range, IReadOnlyList<LevelMean> Levels);

/// <param name="Level">Where an input has very many levels, neighbors are pooled and this is the first of them.</param>
public sealed record LevelMean(Setting Level, double Mean, long Cases);
