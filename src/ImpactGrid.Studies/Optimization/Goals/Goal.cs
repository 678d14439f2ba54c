using System.Text.Json;
using System.Text.Json.Serialization;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// What an optimization looks for. It is stored with the run, so its names are part of the database format. Runs of
/// version 0.1.0 have only the positional ones.
/// </summary>
/// <param name="ForEach">The columns whose combinations each get an optimum.</param>
/// <param name="WorstCaseOver">The columns whose combinations are the scenarios.</param>
/// <param name="Scenarios">How many such combinations there are.</param>
/// <param name="Size">
/// The most designs that a group has in all, where that is within the budget and each is tried.
/// </param>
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
    public const string Method = "optimize";
    public const string GenerationColumn = "generation";
    public const string DesignColumn = "design";
    public const string DrawColumn = "draw";

    /// <summary>A winner under scatter is judged again on this many times the search's draws.</summary>
    public const int FreshBlocks = 4;

    /// <summary>Null in a run of version 0.1.0, whose algorithm is gone.</summary>
    public SearchAlgorithm? Algorithm { get; init; }

    /// <summary>The designs of a wave for each group, where the study sets it.</summary>
    public int? Batch { get; init; }

    /// <summary>The names of the warnings that make a design infeasible.</summary>
    public IReadOnlyList<string>? Avoid { get; init; }

    /// <summary>The draws of the distributed parameters in each scenario; null where there are none.</summary>
    public int? Samples { get; init; }

    /// <summary>How often the budget keeps room to try the <see cref="Nudges"/> of the best design.</summary>
    public int NudgeRounds { get; init; }

    /// <summary>
    /// The cases of one block: a design in every scenario and, within each, every draw. They are consecutive, so block
    /// b starts at case b times this.
    /// </summary>
    [JsonIgnore]
    public int BlockSize => Scenarios * (Samples ?? 1);

    /// <summary>Null for a design that is no optimization.</summary>
    public static Goal? Of(DesignRecord design) =>
        design.Method == Method ? design.Details?.Deserialize(OptimizationJson.Default.Goal) : null;

    public bool HasObjectivesOf(Goal other) =>
        Objectives
            .Select(each => (each.Column, each.Maximize))
            .SequenceEqual(other.Objectives.Select(each => (each.Column, each.Maximize)));

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, OptimizationJson.Default.Goal);
}

public enum SearchAlgorithm
{
    Surrogate,
    Evolution,
}

/// <param name="Column">The column's name, or else the formula's text.</param>
public sealed record Objective(string Column, bool Maximize)
{
    /// <summary>Null in a run of version 0.1.0, where every objective is a column.</summary>
    public ColumnFormula? Formula { get; init; }

    /// <summary>Turns a value into a cost, of which less is better, and a cost back into a value.</summary>
    public double Signed(double value) => Maximize ? -value : value;
}

/// <summary>One thing that the search chooses.</summary>
/// <param name="Lowest">
/// Its least value as <see cref="ValueText"/>; for pipes the lightest, and null for words, which have no order.
/// </param>
public sealed record VariableRecord(string Column, VariableKind Kind, string? Lowest, string? Highest)
{
    /// <summary>Whether it takes any number between its ends, and not only steps.</summary>
    public bool IsRange { get; init; }
}

public enum VariableKind
{
    /// <summary>A range, or so many numbers that neighbors behave alike. Stored runs call it Gradual.</summary>
    [JsonStringEnumMemberName("Gradual")]
    Continuous,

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
