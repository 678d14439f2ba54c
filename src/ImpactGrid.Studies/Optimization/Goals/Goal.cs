using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// What an optimization looks for. It is stored with the run, so its names are part of the database format.
/// </summary>
/// <param name="ForEach">The columns whose combinations each get an optimum.</param>
/// <param name="WorstCaseOver">The columns whose combinations are the scenarios.</param>
/// <param name="Scenarios">
/// The rows of one design. They are consecutive, so design d starts at case d times this.
/// </param>
/// <param name="Size">How many designs a group has in all, where that is within the budget and each is tried.</param>
public sealed record Goal(
    IReadOnlyList<Objective> Objectives,
    IReadOnlyList<Condition> Constraints,
    IReadOnlyList<VariableRecord> Variables,
    IReadOnlyList<string> ForEach,
    IReadOnlyList<string> WorstCaseOver,
    int Groups,
    int Scenarios,
    int Budget,
    int? Size
)
{
    public const string Method = "optimize",
        GenerationColumn = "generation",
        DesignColumn = "design";

    /// <summary>Null for a design that is no optimization.</summary>
    public static Goal? Of(DesignRecord design) =>
        design.Method == Method ? design.Details?.Deserialize(OptimizationJson.Default.Goal) : null;

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, OptimizationJson.Default.Goal);
}

public sealed record Objective(string Column, bool Maximize)
{
    /// <summary>Turns a value into a cost, of which less is better, and a cost back into a value.</summary>
    public double Signed(double value) => Maximize ? -value : value;
}

/// <summary>One thing that the search chooses.</summary>
/// <param name="Lowest">
/// Its least value as <see cref="ValueText"/>; for pipes the lightest, and null for words, which have no order.
/// </param>
public sealed record VariableRecord(string Column, VariableKind Kind, string? Lowest, string? Highest);

public enum VariableKind
{
    /// <summary>A range, or so many numbers that neighbors behave alike.</summary>
    Gradual,

    /// <summary>Words, or a few numbers.</summary>
    Listed,
    Pipe,
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true
)]
[JsonSerializable(typeof(Goal))]
[JsonSerializable(typeof(List<Dictionary<string, string>>))]
internal sealed partial class OptimizationJson : JsonSerializerContext;
