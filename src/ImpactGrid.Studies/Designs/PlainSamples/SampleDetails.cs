using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.PlainSamples;

/// <summary>It is stored with the run, so its names are part of the database format.</summary>
/// <param name="Polynomials">For each drawn factor. Null where there are too many, or one has too many words.</param>
public sealed record SampleDetails(InputPolynomials[]? Polynomials = null)
{
    /// <summary>Null for a run from version 0.1.0, which stored none.</summary>
    public static SampleDetails? Of(DesignRecord design) =>
        design.Details?.Deserialize(SampleJson.Default.SampleDetails);

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, SampleJson.Default.SampleDetails);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(SampleDetails))]
internal sealed partial class SampleJson : JsonSerializerContext;
