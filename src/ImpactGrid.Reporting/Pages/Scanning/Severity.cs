using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Scanning;

/// <summary>
/// Orders cases: by how far they go toward the study's failure condition, or without one by the leading output.
/// </summary>
internal sealed class Severity(RunLayout layout, Subject? lead)
{
    private readonly Condition? failure = layout.Failure;
    private readonly Column? left = layout.Failure is { } condition ? layout.Find(condition.Column) : lead?.Column;
    private readonly Column? right = layout.Failure?.OtherColumn is { } other ? layout.Find(other) : null;

    public IEnumerable<Column> Columns =>
        failure?.Columns.Select(name => layout.Find(name)!) ?? new[] { left }.OfType<Column>();

    /// <summary>Such as "the highest utilization first"; null where there is nothing to order by.</summary>
    public string? Order =>
        failure switch
        {
            _ when left is null => null,
            { IsPlain: false } => $"those that go farthest toward {failure.Text} first",
            _ when IsEquality => $"those with {failure!.Text} first",
            _ => $"the {Extreme} {left.Field}{(right is null ? "" : $" less {right.Field}")} first",
        };

    private bool IsEquality => failure?.Comparison is Comparison.Equal or Comparison.NotEqual;

    private string Extreme => failure?.Comparison is Comparison.Less or Comparison.LessOrEqual ? "lowest" : "highest";

    /// <summary>What sets the first case apart, to follow "Case 7".</summary>
    public string Describe(WholeRow first)
    {
        if (failure is { IsPlain: false } && first.Meets(failure) is { } holds)
        {
            return holds ? $"is the worst of those with {failure.Text}" : $"comes nearest to {failure.Text}";
        }

        if (left is null || IsEquality || first.Message is not null || double.IsNaN(first[left.Name].Number))
        {
            return first.Meets(failure) == true ? $"is the first with {failure!.Text}" : "serves as an example";
        }

        var value = left.Amount(first[left.Name].Number, 5);
        if (right is not null)
        {
            var limit = right.Amount(first[right.Name].Number, 5);
            return $"is the worst, with {left.Field} {value} against {right.Field} {limit}";
        }

        return $"{(failure is null ? "has" : "is the worst, with")} the {Extreme} {left.Field}, {value}";
    }

    /// <summary>For each row; NaN where it cannot be judged.</summary>
    public Func<int, double> Scores(ScannedRows rows)
    {
        var score = ScoresOfSolved(rows);
        return row => rows.Messages[row] is null ? score(row) : double.NaN;
    }

    /// <summary>For each row, whether it meets the failure condition; null where it cannot be judged.</summary>
    public Func<int, bool?> Verdicts(ScannedRows rows)
    {
        var test = TestOn(rows);
        return row => rows.Messages[row] is null ? test?.Holds(row) : null;
    }

    private FormulaRows? TestOn(ScannedRows rows) =>
        failure?.Bind(name => rows.Numbers(layout.Find(name)!), name => rows.Texts(layout.Find(name)!));

    private Func<int, double> ScoresOfSolved(ScannedRows rows)
    {
        if (TestOn(rows) is not { } test)
        {
            var values = left is null ? null : rows.Numbers(left);
            return row => values?[row] ?? 0;
        }

        if (IsEquality)
        {
            return row => test.Holds(row) == true ? 1 : 0;
        }

        // One comparison is ranked by its difference. Several can be in different units, so they go by their shares.
        return failure!.IsPlain ? row => test.Margin(row, [1]) : row => test.Margin(row);
    }
}
