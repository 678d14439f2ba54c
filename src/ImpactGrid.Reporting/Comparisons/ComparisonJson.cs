using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Storage.Runs;
using static ImpactGrid.Reporting.Optima.OptimaJson;

namespace ImpactGrid.Reporting.Comparisons;

/// <summary>What <c>compare --json</c> prints. Its names are a contract. What a run does not have is null.</summary>
public static class ComparisonJson
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(RunComparison comparison) =>
        new JsonObject
        {
            ["before"] = RunOf(comparison.Before),
            ["after"] = RunOf(comparison.After),
            ["finding"] = ArrayOf(ComparisonText.Finding(comparison), line => line),
            ["inputs"] = ArrayOf(comparison.Inputs, input => new JsonObject
            {
                ["name"] = input.Name,
                ["before"] = input.Before,
                ["after"] = input.After,
            }),
            ["optima"] = ArrayOf(comparison.Optima, change => new JsonObject
            {
                ["for_each"] = ObjectOf(change.Group.For),
                ["verdict"] = ComparisonTables.NameOf(change.Verdict),
                ["before"] = BestOf(change.Before),
                ["after"] = BestOf(change.After),
            }),
            ["statistics"] = ArrayOf(comparison.Statistics, change => new JsonObject
            {
                ["output"] = change.Output,
                ["statistic"] = change.Statistic,
                ["before"] = NumberOf(change.Before),
                ["after"] = NumberOf(change.After),
            }),
        }.ToJsonString(Format);

    private static JsonObject RunOf(StoredRun run) =>
        new()
        {
            ["run"] = run.Number,
            ["study"] = run.Study,
            ["cases"] = run.Stored,
            ["failed"] = run.Failed,
            ["partial"] = !run.IsComplete,
        };

    private static JsonArray? BestOf(GroupAnswer? answer) =>
        answer is null ? null : ArrayOf(answer.Group.Best, design => DesignOf(answer.Optima.Goal, design));
}
