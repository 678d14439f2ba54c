using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima.Results;

/// <summary>A design, judged over all its scenarios.</summary>
/// <param name="Number">Its rows' <c>design</c> column.</param>
/// <param name="Objectives">In the goal's order, each at its worst.</param>
/// <param name="Margins">One for each constraint, each at its worst.</param>
/// <param name="Bounds">
/// The variables that stand at an end of their range or list, where a wider one might do better.
/// </param>
/// <param name="Warnings">The names of those raised in any scenario.</param>
/// <param name="Row">
/// Its worst case: one that failed, or else the one with the worst first objective and then the least margin.
/// </param>
public sealed record FoundDesign(
    long Number,
    int Generation,
    IReadOnlyList<ColumnValue> Variables,
    IReadOnlyList<double> Objectives,
    IReadOnlyList<Margin> Margins,
    IReadOnlyList<ReachedBound> Bounds,
    IReadOnlyList<string> Warnings,
    WholeRow Row
)
{
    /// <summary>The constraints and bounds that hold it back, in words.</summary>
    public IEnumerable<string> Governing =>
        Margins
            .Where(margin => margin.Governs)
            .Select(margin => margin.Constraint.Text)
            .Concat(Bounds.Select(bound => $"{bound}"));

    /// <summary>Why it is infeasible, in words.</summary>
    public IEnumerable<string> Faults =>
        Row.Message is { } message
            ? [$"failed: {message.Split('\n')[0]}"]
            : Margins
                .Where(margin => !margin.Check.Holds)
                .Select(margin => margin.Constraint.Text)
                .DefaultIfEmpty("an objective has no value");
}

/// <param name="Scenario">The <c>worst_case_over</c> values of the case where the margin is least.</param>
/// <param name="Governs">The design is on this limit, or a better design was ruled out by it.</param>
public sealed record Margin(
    Condition Constraint,
    ConstraintCheck Check,
    long CaseIndex,
    IReadOnlyList<ColumnValue> Scenario,
    bool Governs
);

public sealed record ReachedBound(string Column, bool Upper)
{
    public override string ToString() => $"{(Upper ? "highest" : "lowest")} {Column}";
}

/// <summary>A stored case as its run's view shows it.</summary>
/// <param name="Message">Why it failed; null where it did not.</param>
/// <param name="Cells">One for each column of the layout.</param>
public sealed record WholeRow(
    long CaseIndex,
    string? Message,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<ColumnValue> Cells
)
{
    public bool IsSkipped => Message == RowBatch.Skipped;

    public ColumnValue this[string column] => Cells.First(cell => cell.Column == column);
}
