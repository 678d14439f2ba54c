using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>A study's failure condition or constraint, tried on one case.</summary>
/// <param name="OverLimit">
/// By what share the value that decides it is over its limit, or under it if negative; not finite where it has none.
/// </param>
internal sealed record ConditionTest(string Condition, bool IsMet, double OverLimit)
{
    /// <returns>Null where there is no condition, or the case lacks a value that it needs.</returns>
    public static ConditionTest? Of(Condition? condition, CaseValues values)
    {
        if (condition is null)
        {
            return null;
        }

        var verdict = condition.Bind(column => [values.Number(column)], column => [values.Text(column)]).Governing(0);
        return verdict.Holds is { } isMet
            ? new ConditionTest(condition.Text, isMet, (verdict.Value - verdict.Limit) / Math.Abs(verdict.Limit))
            : null;
    }
}
