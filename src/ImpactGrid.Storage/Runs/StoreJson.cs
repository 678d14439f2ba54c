using System.Text.Json.Serialization;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Storage.Runs;

/// <summary>
/// The JSON kept in a run's row. Generated, because reflection would add a tenth of a second to every command.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(RunLayout))]
[JsonSerializable(typeof(Tally))]
internal sealed partial class StoreJson : JsonSerializerContext;
