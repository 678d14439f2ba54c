using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.Morris;

/// <summary>It is stored with the run, so its names are part of the database format.</summary>
/// <param name="Jumps">How far each factor moves, as a share of its range.</param>
public sealed record MorrisDetails(double[] Jumps)
{
    public static MorrisDetails Of(DesignRecord design) =>
        design.Details!.Value.Deserialize(MorrisJson.Default.MorrisDetails)!;

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, MorrisJson.Default.MorrisDetails);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(MorrisDetails))]
internal sealed partial class MorrisJson : JsonSerializerContext;
