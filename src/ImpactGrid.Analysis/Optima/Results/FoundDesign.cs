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
/// <param name="Row">Its worst case, as <see cref="DesignEvaluator.WorstRow"/>.</param>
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
    /// <summary>Stands for the avoided warnings in a list of constraints.</summary>
    public const string AvoidKey = "avoid";

    /// <summary>One for each objective; null where it is no statistic of the draws.</summary>
    public required IReadOnlyList<ConfidenceInterval?> ObjectiveIntervals { get; init; }

    /// <summary>Those of its warnings that make it infeasible.</summary>
    public required IReadOnlyList<string> AvoidedWarnings { get; init; }

    /// <summary>Whether a better design was ruled out by a warning that the study avoids.</summary>
    public bool IsHeldBackByWarnings { get; init; }

    /// <summary>How many fresh draws its figures come from; null where they are the search's own.</summary>
    public int? FreshDraws { get; init; }

    /// <summary>Of an optimum; empty where the search did not look into how fragile it is.</summary>
    public IReadOnlyList<NudgeResult> Nudges { get; init; } = [];

    /// <summary>Whether a nudge breaks it; null where that is not known.</summary>
    public bool? IsFragile
    {
        get
        {
            if (Nudges.Any(nudge => nudge.Holds == false))
            {
                return true;
            }

            return Nudges.Count > 0 && Nudges.All(nudge => nudge.Holds == true) ? false : null;
        }
    }

    /// <summary>The texts of the constraints that it breaks.</summary>
    public IEnumerable<string> Broken =>
        Margins.Where(margin => !margin.Check.Holds).Select(margin => margin.Constraint.Text);
}

/// <summary>A 95% interval.</summary>
public readonly record struct ConfidenceInterval(double Low, double High);

/// <summary>How an optimum fares with one variable moved by 1%.</summary>
/// <param name="Direction">1 for up and −1 for down.</param>
/// <param name="Holds">Null where it was not tried.</param>
/// <param name="Breaks">The constraints that it then breaks; empty where it holds or could not be solved.</param>
public sealed record NudgeResult(string Column, int Direction, double Value, bool? Holds, IReadOnlyList<string> Breaks);

/// <param name="Scenario">The <c>worst_case_over</c> values of the case where the margin is least.</param>
/// <param name="Governs">The design is on this limit, or a better design was ruled out by it.</param>
public sealed record Margin(
    Condition Constraint,
    ConstraintCheck Check,
    long CaseIndex,
    IReadOnlyList<ColumnValue> Scenario,
    bool Governs
)
{
    /// <summary>Of its value; null where that is no statistic of the draws.</summary>
    public ConfidenceInterval? Interval { get; init; }

    public bool IsProbability { get; init; }
}

public sealed record ReachedBound(string Column, bool Upper);

/// <summary>A stored case as its run's view shows it.</summary>
/// <param name="Message">Why it is unsolved; null where it is solved.</param>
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
