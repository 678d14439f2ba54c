using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability.Algorithms;

namespace ImpactGrid.Studies.Reliability;

/// <summary>
/// What a reliability run aims for. It is stored with the run, so its names are part of the database format.
/// </summary>
/// <param name="Budget">The most cases for each group.</param>
public sealed record ReliabilityRecord(string Algorithm, double Cov, long Budget)
{
    public const string Method = "reliability";

    public const string Robust = "robust",
        Form = "form";

    /// <summary>Below this budget, the algorithm's search takes fewer cases than it needs.</summary>
    [JsonIgnore]
    public long ThoroughBudget => Algorithm == Form ? FormAlgorithm.ThoroughBudget : RobustAlgorithm.ThoroughBudget;

    public static ReliabilityRecord Of(DesignRecord design) =>
        design.Details!.Value.Deserialize(ReliabilityJson.Default.ReliabilityRecord)!;

    internal JsonElement ToJson() => JsonSerializer.SerializeToElement(this, ReliabilityJson.Default.ReliabilityRecord);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(ReliabilityRecord))]
internal sealed partial class ReliabilityJson : JsonSerializerContext;
