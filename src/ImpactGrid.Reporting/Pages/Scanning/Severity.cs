using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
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

    public IEnumerable<Column> Columns => new[] { left, right }.OfType<Column>();

    /// <summary>Such as "the highest utilization first"; null where there is nothing to order by.</summary>
    public string? Order =>
        left is null ? null
        : Sign == 0 ? $"those with {failure!.Text} first"
        : $"the {(Sign > 0 ? "highest" : "lowest")} {left.Field}{(right is null ? "" : $" less {right.Field}")} first";

    private int Sign =>
        failure?.Comparison switch
        {
            null or Comparison.Greater or Comparison.GreaterOrEqual => 1,
            Comparison.Less or Comparison.LessOrEqual => -1,
            _ => 0,
        };

    /// <summary>What sets the first case apart, to follow "Case 7".</summary>
    public string Describe(WholeRow first)
    {
        if (left is null || Sign == 0 || first.Message is not null || double.IsNaN(first[left.Name].Number))
        {
            return first.Meets(failure) == true ? $"is the first with {failure!.Text}" : "serves as an example";
        }

        var value = left.Amount(first[left.Name].Number, 5);
        return right is not null
            ? $"is the worst, with {left.Field} {value} against {right.Field} {right.Amount(first[right.Name].Number, 5)}"
            : $"{(failure is null ? "has" : "is the worst, with")} the {(Sign > 0 ? "highest" : "lowest")} {left.Field}, {value}";
    }

    /// <summary>For each row; NaN where it cannot be judged.</summary>
    public Func<int, double> Scores(ScannedRows rows)
    {
        var (values, limits, sign) = (
            left is null ? [] : rows.Numbers(left),
            right is null ? null : rows.Numbers(right),
            Sign
        );
        var fails = Verdicts(rows);
        return row =>
            rows.Messages[row] is not null ? double.NaN
            : left is null ? 0
            : sign == 0
                ? fails(row) ? 1
                    : 0
            : sign * ((failure?.Left(values[row]) ?? values[row]) - (limits?[row] ?? 0));
    }

    /// <summary>For each row, whether it was solved and meets the failure condition.</summary>
    public Func<int, bool> Verdicts(ScannedRows rows)
    {
        if (failure is null)
        {
            return _ => false;
        }

        var (values, texts, limits) = (
            rows.Numbers(left!),
            rows.Texts(left!),
            right is null ? null : rows.Numbers(right)
        );
        return row =>
            rows.Messages[row] is null
            && (
                texts.Length > 0
                    ? failure.Holds(texts[row])
                    : failure.Judge(values[row], limits?[row] ?? failure.Limit ?? double.NaN) == true
            );
    }
}
