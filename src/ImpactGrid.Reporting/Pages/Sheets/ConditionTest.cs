using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>A study's failure condition, tried on one case.</summary>
/// <param name="OverLimit">
/// By what share the value that decides it is over its limit, or under it if negative; not finite where it has none.
/// </param>
internal sealed record FailureTest(string Condition, bool IsMet, double OverLimit)
{
    /// <param name="number">Gives the case's number in a column; <paramref name="text"/> gives its text.</param>
    /// <returns>Null where there is no condition, or the case lacks a value that it needs.</returns>
    public static FailureTest? Of(Condition? condition, Func<string, double> number, Func<string, string?> text)
    {
        if (condition is null)
        {
            return null;
        }

        var verdict = condition.Bind(column => [number(column)], column => [text(column)]).Governing(0);
        return verdict.Holds is { } isMet
            ? new FailureTest(condition.Text, isMet, (verdict.Value - verdict.Limit) / Math.Abs(verdict.Limit))
            : null;
    }
}
