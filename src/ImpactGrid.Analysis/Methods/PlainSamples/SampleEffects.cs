using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Analysis.Methods.PlainSamples;

/// <param name="Rows">How many of the first cases they come from.</param>
public sealed record SampleEffects(int Rows, IReadOnlyList<Association> Inputs) : Effects
{
    /// <summary>
    /// In a run this small the slices give rough shares, so a finding takes the time to fit a surrogate, and ranks by
    /// it.
    /// </summary>
    public const int MostCasesRankedByFit = 1024;

    /// <summary>Fits take up to a second for each group.</summary>
    public const int MostGroupsFitted = 12;

    /// <summary>Null where the run has too many groups, and in the finding of a large run.</summary>
    public Surrogate? Surrogate { get; init; }

    /// <summary>
    /// Whether <see cref="Ranking"/> is by the surrogate's total indices, and not by the first order.
    /// </summary>
    public bool IsRankedByFit { get; init; }

    public override IEnumerable<(string Input, Estimate Size)> Ranking =>
        IsRankedByFit
            ? Surrogate!.Indices.Select(index => (index.Input, Estimate.Around(index.Total, 0)))
            : Inputs.Select(association => (association.Input, association.First));
}

/// <summary>How an output follows an input in a plain sample. An input that is text has no rank correlation.</summary>
public sealed record Association(string Input, Estimate First, Estimate RankCorrelation)
{
    public static Association Undefined(string input) => new(input, Estimate.Undefined, Estimate.Undefined);
}
