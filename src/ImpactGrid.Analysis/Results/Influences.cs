using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Analysis.Results;

/// <summary>Shares of an output's variance: from the input alone, and with all its interactions.</summary>
public sealed record SobolIndex(string Input, Estimate First, Estimate Total);

/// <summary>The share of an output's variance that two inputs cause only together.</summary>
public sealed record PairIndex(string Input, string Other, Estimate Index);

/// <summary>
/// The mean, mean size and standard deviation of the elementary effects, in the output's unit for the input's whole
/// range.
/// </summary>
public sealed record MorrisEffect(string Input, double Mu, Estimate MuStar, double Sigma);

/// <summary>How an output follows an input in a plain sample. An input that is text has no rank correlation.</summary>
public sealed record Association(string Input, Estimate First, Estimate RankCorrelation);

/// <summary>How the mean of an output moves over the levels of one input of a grid.</summary>
/// <param name="Share">The variance of those means, as a share of the output's.</param>
/// <param name="Range">The highest mean less the lowest.</param>
public sealed record MainEffect(string Input, double Share, double Range, IReadOnlyList<LevelMean> Levels);

/// <param name="Level">Where an input has very many levels, neighbors are pooled and this is the first of them.</param>
public sealed record LevelMean(Setting Level, double Mean, long Cases);

/// <summary>The extremes of an output as one input moves alone, and the values of that input which give them.</summary>
public sealed record Swing(string Input, double Min, double Max, Setting AtMin, Setting AtMax)
{
    public double Range => Max - Min;
}

/// <summary>A text, or else a number in the unit of the input's column.</summary>
public readonly record struct Setting(double Number, string? Text)
{
    public static Setting Of(RowBlock rows, int column, int row) =>
        rows.Texts[column] is { Length: > 0 } texts
            ? new(double.NaN, texts[row] ?? "")
            : new(rows.Numbers[column][row], null);
}
