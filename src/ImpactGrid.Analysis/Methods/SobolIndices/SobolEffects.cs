using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.SobolIndices;

/// <param name="Pairs">The strongest first; empty without <c>second_order</c>.</param>
public sealed record SobolEffects(BlockCount Blocks, IReadOnlyList<SobolIndex> Inputs, IReadOnlyList<PairIndex> Pairs)
    : BlockEffects(Blocks)
{
    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        Inputs.Select(index => (index.Input, index.Total));

    public override IEnumerable<(string Name, double Value)> Compared =>
        Inputs.SelectMany(index =>
            new[]
            {
                ($"sobol.{index.Input}.first", index.First.Value),
                ($"sobol.{index.Input}.total", index.Total.Value),
            }
        );
}

/// <summary>Shares of an output's variance: from the input alone, and with all its interactions.</summary>
public sealed record SobolIndex(string Input, Estimate First, Estimate Total);

/// <summary>The share of an output's variance that two inputs cause only together.</summary>
public sealed record PairIndex(string Input, string Other, Estimate Index);
