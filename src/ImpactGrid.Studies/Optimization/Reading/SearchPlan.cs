using System.Numerics;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Reading;

/// <summary>The choices about a search that a study leaves to us.</summary>
internal static class SearchPlan
{
    /// <summary>
    /// Bounds the time that reading a study spends on counting the designs that its conditions admit.
    /// </summary>
    private const int MostCasesScreened = 300_000;

    /// <summary>The most designs that any group admits, if that is within the budget; otherwise null.</summary>
    public static int? SizeWithin(int budget, CaseMaker cases, InputConditions? conditions)
    {
        var all = cases.Variables.Aggregate(BigInteger.One, (product, each) =>
            product * (each.Levels ?? long.MaxValue)
        );
        if (conditions is not null && all * cases.Groups.Count * InputScreen.ScenariosSeen(cases) <= MostCasesScreened)
        {
            var spaces = Enumerable
                .Range(0, (int)cases.Groups.Count)
                .Select(group => new SearchSpace(cases.Variables, new InputScreen(conditions, cases, group)));

            // A group that admits nothing still solves one design, to show why.
            all = Math.Max(1, spaces.Max(space => space.AllDesigns().Count(space.Admits)));
        }

        return all <= budget ? (int)all : null;
    }

    /// <summary>
    /// Evolution needs a few hundred designs to be sure, and more with more variables. Beyond that the models would
    /// cost time and gain nothing, and with very many variables they learn too slowly.
    /// </summary>
    public static SearchAlgorithm AlgorithmFor(int budget, Variable[] variables)
    {
        var features = variables.Sum(variable => variable.FeatureCount);
        var suitsModels = features <= 24 && budget <= Math.Min(200 + 50 * variables.Length, 500);
        return suitsModels ? SearchAlgorithm.Surrogate : SearchAlgorithm.Evolution;
    }

    /// <summary>
    /// Nudges may take a quarter of a small budget. A second round serves where a nudge beats the best design, which
    /// under scatter does not count. With no constraint, or no single optimum, there is nothing to find out.
    /// </summary>
    public static int NudgeRoundsOf(Goal goal)
    {
        var round = Nudges.MostOf(goal);
        if (
            round == 0
            || goal.Objectives.Count > 1
            || goal is { Constraints: [], Avoid: [] }
            || 4 * round > goal.Budget
        )
        {
            return 0;
        }

        return goal.Samples is null && 12 * round <= goal.Budget ? 2 : 1;
    }
}
