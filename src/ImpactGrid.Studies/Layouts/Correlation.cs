using System.Text.Json.Serialization;
using ImpactGrid.Studies.Distributions;

namespace ImpactGrid.Studies.Layouts;

/// <summary>Spearman's rank correlation between two parameters, by their names.</summary>
public sealed record Correlation(string First, string Second, double Rank)
{
    /// <summary>Where the study gives it, for messages.</summary>
    [JsonIgnore]
    public int Line { get; init; }

    /// <summary>Pearson's correlation of the two parameters' normal scores.</summary>
    [JsonIgnore]
    public double OfScores => GaussianCopula.OfRank(Rank);

    public bool Joins(string one, string other) =>
        (First == one && Second == other) || (First == other && Second == one);
}
