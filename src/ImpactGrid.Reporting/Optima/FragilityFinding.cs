using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>Whether the optima still hold with a continuous variable moved a little.</summary>
internal static class FragilityFinding
{
    public static IEnumerable<string> Of(RunOptima optima)
    {
        var (goal, words) = (optima.Goal, new DesignWords(optima));
        var best = optima.Groups.SelectMany(group => group.Best).ToList();
        var ranges = goal.Variables.Where(variable => variable.IsRange).ToList();
        var variable = ranges is [var one] ? words.Name(one.Column) : "one continuous variable";
        var moved = $"{variable} moved by {Percent(Nudges.Share)}";
        var fragile = best.Count(design => design.IsFragile == true);
        var unknown = best.Count(design => design.IsFragile is null);
        if (best is [{ IsFragile: true } only])
        {
            yield return Fragile(only, words);
        }
        else if (fragile > 0)
        {
            var verb = fragile == 1 ? "is fragile: it no longer holds" : "are fragile: they no longer hold";
            yield return $"{fragile:N0} of the {best.Count:N0} optima {verb} with {moved}.";
        }
        else if (best.Count > 0 && unknown == 0)
        {
            yield return $"{(best.Count == 1 ? "It" : "Each")} still holds with {moved}.";
        }

        if (unknown > 0 && ShouldBeKnown(optima))
        {
            var which = best.Count == 1 ? "it holds" : $"{unknown:N0} of the optima would hold";
            yield return $"The budget left no room to try whether {which} with {moved}.";
        }
    }

    /// <summary>Whether the search would have tried moving each optimum, had its budget allowed.</summary>
    public static bool ShouldBeKnown(RunOptima optima) =>
        optima is { HasFront: false, Run.IsComplete: true }
        && optima.Goal.Variables.Any(variable => variable.IsRange)
        && (optima.Goal.Constraints.Count > 0 || optima.Goal.Avoid is [_, ..]);

    private static string Fragile(FoundDesign design, DesignWords words)
    {
        var breaking = design.Nudges.Where(nudge => nudge.Holds == false).ToList();
        var first = $"It is fragile: with {words.Move(breaking[0])} it {DesignWords.Outcome(breaking[0])}";
        return breaking.Count == 1
            ? $"{first}."
            : $"{first}, and it does not hold with {string.Join(" or ", breaking.Skip(1).Select(words.Move))} either.";
    }
}
