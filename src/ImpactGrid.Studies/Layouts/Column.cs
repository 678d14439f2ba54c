using System.Text.Json.Serialization;

namespace ImpactGrid.Studies.Layouts;

public enum ColumnType
{
    Number,
    Integer,
    Text,
}

/// <summary>A column of a run's view. One that is neither input nor output is a label.</summary>
/// <param name="Name">Such as <c>dent_mm</c>.</param>
/// <param name="Field">Such as <c>dent</c>.</param>
/// <param name="Unit">Such as <c>mm</c>; empty for none.</param>
/// <param name="Varies">
/// Whether each row holds it. Otherwise it is the fixed value below, or empty in every row.
/// </param>
public sealed record Column(
    string Name,
    string Field,
    string Unit,
    string Description,
    ColumnType Type,
    bool IsInput,
    bool IsOutput,
    bool Varies,
    double? FixedNumber = null,
    string? FixedText = null
)
{
    /// <summary>
    /// For an output that has no bound when the structure collapses: the column, often itself, whose being empty in a
    /// solved case says so. Null for any other, and in a run from version 0.1.0.
    /// </summary>
    public string? UnboundedWith { get; init; }

    /// <inheritdoc cref="Solvers.Declarations.Field.IsIntermediate"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsIntermediate { get; init; }
}
