using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Methods.PlainSamples;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Methods.PlainSamples;

/// <summary>
/// The polynomial chaos of a plain sample, as a table and as JSON, or the reason that it gives no indices.
/// </summary>
internal static class SurrogateText
{
    public static string Table(string output, Surrogate surrogate) =>
        TextParts.Table(
            [$"Sobol indices of {output}, from a fit with Q² = {Q2(surrogate)}", "first", "total"],
            surrogate.Indices.Select(string[] (index) => [index.Input, $"{index.First:F3}", $"{index.Total:F3}"])
        );

    public static JsonObject Json(Surrogate surrogate)
    {
        var json = JsonParts.Numbers(("q2", surrogate.Q2));
        if (surrogate.Verdict == SurrogateVerdict.Good)
        {
            json["sobol"] = JsonParts.Map(
                surrogate.Indices,
                index => index.Input,
                index => JsonParts.Numbers(("first", index.First), ("total", index.Total))
            );
        }
        else
        {
            json["reason"] = Reason(surrogate.Verdict);
        }

        return json;
    }

    /// <summary>A sentence for each reason, naming the outputs that it holds for in any of the analyses.</summary>
    public static IEnumerable<string> Refusals(IReadOnlyList<CaseAnalysis> analyses)
    {
        var refusals =
            from output in analyses.SelectMany(analysis => analysis.Outputs)
            let surrogate = (output.Effects as SampleEffects)?.Surrogate
            where surrogate is { Verdict: not (SurrogateVerdict.Good or SurrogateVerdict.Constant) }
            let hasOneScore = analyses.Count == 1 && surrogate.Verdict == SurrogateVerdict.PoorFit
            group hasOneScore
                ? $"{output.Column.Name} (Q² = {Q2(surrogate)})"
                : output.Column.Name by surrogate.Verdict;
        var where = analyses.Count > 1 ? " in one group or more" : "";
        return refusals.Select(outputs =>
            $"A polynomial fit gives no Sobol indices for {Figures.List(outputs.Distinct())}{where}. "
            + $"{Reason(outputs.Key)}"
        );
    }

    /// <summary>Rounded down, so that a fit which falls short never reads as one that passes.</summary>
    public static string Q2(Surrogate surrogate) =>
        double.IsFinite(surrogate.Q2) ? $"{Math.Floor(surrogate.Q2 * 1e4) / 1e4:0.0###}" : "-";

    private static string Reason(SurrogateVerdict verdict) =>
        verdict switch
        {
            SurrogateVerdict.PoorFit => $"It must predict {Surrogate.LeastQ2} of the variance in cases that it has not "
                + "seen (Q²). A smooth response needs more cases; for one that jumps or kinks, use sobol-indices.",
            SurrogateVerdict.Unsteady => "They change when other cases are fitted. Use more samples.",
            SurrogateVerdict.Constant => "The output is constant.",
            SurrogateVerdict.TooFewCases => $"It takes {Surrogate.FewestCases} cases or more to test one.",
            SurrogateVerdict.MissingValues => "Some cases are unsolved or have no value, and it would make values up.",
            SurrogateVerdict.Correlated => "Sobol indices need independent inputs, and these are correlated.",
            SurrogateVerdict.TooManyInputs => "It takes at most 100 inputs, and 200 pipes or words in a list.",
            SurrogateVerdict.DistributionsUnknown =>
                "The version that made this run did not store its distributions. Run the study again with --fresh.",
            _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
        };
}
