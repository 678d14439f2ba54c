using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Authoring;

/// <summary>
/// Shows each distribution by three of its points, in which a slip in its scatter or unit stands out.
/// </summary>
internal static class DistributionOutline
{
    /// <summary>Null where the factor has no distribution.</summary>
    public static string? Text(Study study, Factor factor)
    {
        if (PointsOf(study, factor) is not { } points)
        {
            return null;
        }

        var unit = study.Layout.Find(factor.Column)!.Unit;
        string Shown(double value) => $"{double.Parse($"{value:G4}"):G12} {unit}".TrimEnd();
        return $"{points.Name}: 5% {Shown(points.P05)}, 50% {Shown(points.P50)}, 95% {Shown(points.P95)}";
    }

    public static JsonObject? Json(Study study, Factor factor) =>
        PointsOf(study, factor) is { } points
            ? new JsonObject
            {
                ["name"] = points.Name,
                ["p05"] = points.P05,
                ["p50"] = points.P50,
                ["p95"] = points.P95,
            }
            : null;

    public static IEnumerable<string> CorrelationLines(Study study) =>
        (study.Layout.Design.Correlations ?? []).Select(each =>
            $"Rank correlation of {each.First} and {each.Second}: {each.Rank}"
        );

    public static JsonArray CorrelationsJson(Study study) =>
        (study.Layout.Design.Correlations ?? [])
            .Select(each => new JsonObject
            {
                ["between"] = new JsonArray(each.First, each.Second),
                ["rank"] = each.Rank,
            })
            .ToJsonArray();

    private static Points? PointsOf(Study study, Factor factor)
    {
        var parameter = study.Parameters.FirstOrDefault(each => each.Field.Name == factor.Name);
        var name = parameter switch
        {
            RandomParameter random and not WeightedList => random.Distribution,
            IntervalParameter { WrittenAsDistribution: true } => "uniform",
            _ => null,
        };
        if (name is null)
        {
            return null;
        }

        var marginal = new Marginal(parameter!);
        return new Points(name, marginal.Quantile(0.05), marginal.Quantile(0.5), marginal.Quantile(0.95));
    }

    private sealed record Points(string Name, double P05, double P50, double P95);
}
