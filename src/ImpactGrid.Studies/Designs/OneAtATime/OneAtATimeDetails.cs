using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.OneAtATime;

/// <summary>It is stored with the run, so its names are part of the database format.</summary>
/// <param name="Moves">How many cases each factor has. They follow the nominal case, factor by factor.</param>
public sealed record OneAtATimeDetails(long[] Moves)
{
    public static OneAtATimeDetails Of(DesignRecord design) =>
        design.Details!.Value.Deserialize(OneAtATimeJson.Default.OneAtATimeDetails)!;

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, OneAtATimeJson.Default.OneAtATimeDetails);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(OneAtATimeDetails))]
internal sealed partial class OneAtATimeJson : JsonSerializerContext;
