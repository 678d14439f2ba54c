using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.Sampling;

/// <summary>
/// How the rows of a sampled design are arranged. It is stored with the run, so its names are part of the database
/// format.
/// </summary>
/// <param name="Replicates">For Sobol indices: block b belongs to the independent sample b mod this.</param>
/// <param name="Jumps">For Morris: how far each factor moves, as a share of its range.</param>
/// <param name="Moves">
/// For one-at-a-time: how many cases each factor has, one factor after another, following the nominal case.
/// </param>
public sealed record SamplingDetails(
    int Replicates = 0,
    bool SecondOrder = false,
    double[]? Jumps = null,
    long[]? Moves = null
)
{
    public static SamplingDetails Of(DesignRecord design) =>
        design.Details?.Deserialize(SamplingJson.Default.SamplingDetails) ?? new();

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, SamplingJson.Default.SamplingDetails);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault
)]
[JsonSerializable(typeof(SamplingDetails))]
internal sealed partial class SamplingJson : JsonSerializerContext;
