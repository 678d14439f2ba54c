using ImpactGrid.Analysis.Optima.Results;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>What the winners of a search under scatter showed on draws that the search had not seen.</summary>
internal static class FreshDrawsFinding
{
    public static IEnumerable<string> Of(RunOptima optima)
    {
        var best = optima.Groups.SelectMany(group => group.Best).ToList();
        if (optima.Goal.Samples is not null && best.Exists(design => design.FreshDraws is null))
        {
            yield return "A design has not yet been judged on fresh draws, so it is not known to be feasible.";
        }

        var misses = optima.Groups.Select(group => group.NearestMiss).OfType<FoundDesign>();
        var judged = best.Concat(misses).Where(design => design.FreshDraws is not null).ToList();
        if (judged.Count == 0)
        {
            yield break;
        }

        var draws = $"{judged[0].FreshDraws:N0} fresh draws";
        if (optima.Goal.Groups == 1 && judged is [var only] && Statistics(optima, only) is [_, ..] statistics)
        {
            yield return $"Judged again on {draws}, it has {List(statistics)}.";
        }
        else
        {
            yield return $"The figures come from {draws}, which the search did not see.";
        }

        var doubtful = best.Count(design => design.Margins.Any(IsLimitInInterval));
        if (doubtful > 0)
        {
            var which = best.Count == 1 ? "A limit" : $"For {doubtful:N0} of the {best.Count:N0} designs, a limit";
            yield return $"{which} lies within the 95% interval: more samples would show better whether it is met.";
        }
    }

    private static bool IsLimitInInterval(Margin margin) =>
        margin.Interval is var (low, high) && low < margin.Check.Limit && margin.Check.Limit < high;

    private static List<string> Statistics(RunOptima optima, FoundDesign design)
    {
        var statistics = new List<string>();
        foreach (var margin in design.Margins.Where(margin => margin.Interval is not null))
        {
            var value = DesignWords.Figure(margin, margin.Check.Value, 4);
            statistics.Add($"{value} (95% interval {DesignWords.Interval(margin)}) for {margin.Constraint.Text}");
        }

        foreach (var (index, interval) in design.ObjectiveIntervals.Index())
        {
            if (interval is var (low, high))
            {
                var value = new DesignWords(optima).Objective(design, index, 4);
                statistics.Add($"{value} (95% interval {Number(low)} to {Number(high)})");
            }
        }

        return statistics;
    }
}
