using System.Text.Json.Serialization;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Layouts;

/// <summary>
/// What a run's rows mean. It is stored with the run as JSON, so results stay readable without the solver that made
/// them. That makes its property names, and those of the records in it, part of the database format.
/// </summary>
/// <param name="Columns">In view order, after case_index, status, message and warnings.</param>
public sealed record RunLayout(
    IReadOnlyList<Column> Columns,
    IReadOnlyList<Warning> Warnings,
    DesignRecord Design,
    Condition? Failure
)
{
    /// <summary>The numeric columns that each row holds, in the order of a <see cref="RowBatch"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<Column> StoredNumbers { get; } =
    [.. Columns.Where(column => column.Varies && column.Type != ColumnType.Text)];

    /// <summary>The text columns that each row holds, in the order of a <see cref="RowBatch"/>.</summary>
    [JsonIgnore]
    public IReadOnlyList<Column> StoredTexts { get; } =
    [.. Columns.Where(column => column.Varies && column.Type == ColumnType.Text)];

    /// <summary>Null only in the JSON of a run from version 0.1.0, which stored none.</summary>
    public OutputRoles? Roles { get; init; }

    /// <summary>In the order in which a case computes them. Null for a study that has none.</summary>
    public IReadOnlyList<StoredFormula>? Formulas { get; init; }

    /// <summary>The condition that a case had to meet to be solved, as it was written.</summary>
    public string? Where { get; init; }

    /// <summary>
    /// A hash of the solver's own section of the study, on which its results depend as on its inputs.
    /// </summary>
    public string? SectionHash { get; init; }

    /// <summary>Sorts outputs as a reader wants them: the leading ones in their order, then all others alike.</summary>
    public int RankOf(Column column) =>
        Roles?.Leading.ToList().IndexOf(column.Field) is >= 0 and var rank ? rank : int.MaxValue;

    public bool IsDiagnostic(Column column) => Roles?.Diagnostics.Contains(column.Field) ?? false;

    /// <summary>By column name (<c>dent_mm</c>) or else by field name (<c>dent</c>).</summary>
    public Column? Find(string name) =>
        Columns.FirstOrDefault(column => column.Name == name) ?? Columns.FirstOrDefault(column => column.Field == name);
}
