using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.SobolIndices;

/// <summary>It is stored with the run, so its names are part of the database format.</summary>
/// <param name="Replicates">Block b belongs to the independent sample b mod this.</param>
public sealed record SaltelliDetails(int Replicates, bool SecondOrder = false)
{
    public static SaltelliDetails Of(DesignRecord design) =>
        design.Details!.Value.Deserialize(SaltelliJson.Default.SaltelliDetails)!;

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, SaltelliJson.Default.SaltelliDetails);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(SaltelliDetails))]
internal sealed partial class SaltelliJson : JsonSerializerContext;
