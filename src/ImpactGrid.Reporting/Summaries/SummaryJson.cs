using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Summaries;

/// <summary>
/// The <c>--json</c> of the commands that run, list and control. The records' property names are the users' contract.
/// </summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true)]
[JsonSerializable(typeof(RunSummary))]
[JsonSerializable(typeof(ClusterStatus))]
[JsonSerializable(typeof(List<RunProgress>))]
public sealed partial class SummaryJson : JsonSerializerContext
{
    public static string Of<T>(T value) => JsonSerializer.Serialize(value, typeof(T), Default);

    public static string Of(RunSummary summary)
    {
        var json = JsonSerializer.SerializeToNode(summary, Default.RunSummary)!.AsObject();
        if (summary.Optima is { } optima)
        {
            OptimaJson.AddTo(json, optima);
        }

        return json.ToJsonString(Default.Options);
    }
}
