using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>What an optimization demands of a design, tried on one of its cases.</summary>
/// <param name="Untested">The constraints that one case cannot decide, such as a limit on a probability.</param>
internal sealed record GoalTest(
    IReadOnlyList<ConditionTest> Constraints,
    IReadOnlyList<string> Untested,
    IReadOnlyList<string> AvoidedWarnings
)
{
    public bool IsBroken => AvoidedWarnings.Count > 0 || Constraints.Any(constraint => !constraint.IsMet);

    public static GoalTest Of(Goal goal, CaseValues values)
    {
        var tried = goal.Constraints.Select(each => (each.Text, Test: ConditionTest.Of(each, values))).ToList();
        return new GoalTest(
            [.. tried.Select(each => each.Test).OfType<ConditionTest>()],
            [.. tried.Where(each => each.Test is null).Select(each => each.Text)],
            [.. values.Warnings.Intersect(goal.Avoid ?? [])]
        );
    }
}
