using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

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

    /// <summary>Below this budget, the searches of <see cref="Robust"/> take fewer cases than they need.</summary>
    public const long ThoroughBudget = 10_000;

    public static ReliabilityRecord Of(DesignRecord design) =>
        design.Details!.Value.Deserialize(ReliabilityJson.Default.ReliabilityRecord)!;

    internal JsonElement ToJson() => JsonSerializer.SerializeToElement(this, ReliabilityJson.Default.ReliabilityRecord);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(ReliabilityRecord))]
internal sealed partial class ReliabilityJson : JsonSerializerContext;
