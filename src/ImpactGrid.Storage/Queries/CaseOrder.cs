namespace ImpactGrid.Storage.Queries;

/// <summary>
/// The order in which cases are read, and which stretch of it. Empty values come last, and ties go by case index.
/// </summary>
public sealed record CaseOrder(
    string Column = "case_index",
    bool Descending = false,
    long Skip = 0,
    long Take = long.MaxValue
);
