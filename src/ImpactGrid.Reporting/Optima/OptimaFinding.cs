using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>What an optimization found and how far to trust it, a sentence an entry.</summary>
internal sealed class OptimaFinding(RunOptima optima)
{
    private const int MostNamed = 3;

    private readonly DesignWords words = new(optima);
    private readonly List<FoundDesign> best = [.. optima.Groups.SelectMany(group => group.Best)];

    public IEnumerable<string> Sentences()
    {
        if (optima.Groups.Count == 0)
        {
            return ["No design has been solved in all its scenarios yet."];
        }

        return
        [
            .. optima.Goal.Groups == 1 ? [Answer(optima.Groups[0])] : Overview(),
            .. FreshDraws(),
            .. Fragility(),
            .. Standing(),
            .. Warnings(),
        ];
    }

    private string Answer(GroupOptimum group)
    {
        if (group.NearestMiss is { } miss)
        {
            var where = miss.FreshDraws is null ? "" : " on fresh draws";
            return $"No feasible design was found. "
                + $"The nearest miss is {words.Settings(miss.Variables)} (it {DesignWords.Faults(miss)}{where}).";
        }

        if (group.Best is [var only])
        {
            var governing = List(words.Governing(only));
            return $"The best design is "
                + $"{words.Design(only)}{(governing.Length > 0 ? $"; it is governed by {governing}" : "")}.";
        }

        string Objectives(FoundDesign design) =>
            List(design.Objectives.Select((_, index) => words.Objective(design, index)));
        return $"The Pareto front has {Count(group.Best.Count, "design")}, from {Objectives(group.Best[0])} to "
            + $"{Objectives(group.Best[^1])}.";
    }

    private IEnumerable<string> Overview()
    {
        var goal = optima.Goal;
        var found = optima.Groups.Where(group => group.Best.Count > 0).ToList();
        var all =
            $"{goal.Groups:N0} {(goal.ForEach.Count == 1 ? "values" : "combinations")} of "
            + $"{List(goal.ForEach.Select(words.Name))}";
        if (found.Count == 0)
        {
            yield return $"No feasible design was found for any of the {all}.";
            yield break;
        }

        yield return optima.HasFront ? Fronts(found) : Range(found);
        if (!optima.HasFront && Governed() is { } governed)
        {
            yield return governed;
        }

        var without = optima
            .Groups.Where(group => group.Best.Count == 0)
            .Select(group => words.Settings(group.For))
            .ToList();
        if (found.Count < goal.Groups)
        {
            var named = without.Count is > 0 and <= MostNamed ? $": {string.Join("; ", without)}" : "";
            yield return $"No feasible design was found for {goal.Groups - found.Count:N0} of the {all}{named}.";
        }
    }

    private string Range(List<GroupOptimum> found)
    {
        var ordered = found.OrderBy(group => group.Best[0].Objectives[0]).ToList();
        string End(GroupOptimum group)
        {
            var design = group.Best[0];
            var others = words.Settings(
                design.Variables.Where(cell => cell.Column != optima.Goal.Objectives[0].Column)
            );
            var amount = optima.ObjectiveColumn(0).Amount(design.Objectives[0]);
            return $"{amount}{(others.Length > 0 ? $" ({others})" : "")} for {words.Settings(group.For)}";
        }

        var subject = $"The {(optima.Goal.Objectives[0].Maximize ? "greatest" : "least")} {words.ObjectiveName(0)}";
        return ordered.Count == 1
            ? $"{subject} is {End(ordered[0])}."
            : $"{subject} runs from {End(ordered[0])}, to {End(ordered[^1])}.";
    }

    private string Fronts(List<GroupOptimum> found)
    {
        string Span(int index)
        {
            var values = best.ConvertAll(design => design.Objectives[index]);
            return $"{words.ObjectiveName(index)} from {Number(values.Min())} to "
                + $"{optima.ObjectiveColumn(index).Amount(values.Max())}";
        }

        var spans = List(Enumerable.Range(0, optima.Goal.Objectives.Count).Select(Span));
        return $"The search found {Count(found.Count, "Pareto front")} with {Count(best.Count, "design")} "
            + $"in all: {spans}.";
    }

    private string? Governed()
    {
        var counts = best.SelectMany(words.Governing)
            .CountBy(name => name)
            .OrderByDescending(each => each.Value)
            .ToList();
        string Share(int count) => count == best.Count ? "in all" : $"in {count:N0}";
        return counts.Count == 0 || best.Count == 1
            ? null
            : $"The {best.Count:N0} optima are governed by "
                + $"{List(counts.Take(MostNamed + 1).Select(each => $"{each.Key} {Share(each.Value)}"))}.";
    }

    private IEnumerable<string> FreshDraws()
    {
        var judged = best.Concat(optima.Groups.Select(group => group.NearestMiss).OfType<FoundDesign>())
            .Where(design => design.FreshDraws is not null)
            .ToList();
        if (optima.Goal.Samples is not null && best.Exists(design => design.FreshDraws is null))
        {
            yield return "A design has not yet been judged on fresh draws, so it is not known to be feasible.";
        }

        if (judged.Count == 0)
        {
            yield break;
        }

        var draws = $"{judged[0].FreshDraws:N0} fresh draws";
        if (optima.Goal.Groups == 1 && judged is [var only] && Statistics(only) is [_, ..] statistics)
        {
            yield return $"Judged again on {draws}, it has {List(statistics)}.";
        }
        else
        {
            yield return $"The figures of {(judged.Count == 1 ? "this design" : "these designs")} come from {draws}, which the search did not see.";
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

    private List<string> Statistics(FoundDesign design)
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
                statistics.Add($"{words.Objective(design, index, 4)} (95% interval {Number(low)} to {Number(high)})");
            }
        }

        return statistics;
    }

    private IEnumerable<string> Fragility()
    {
        var (fragile, sturdy) = (
            best.Count(design => design.IsFragile == true),
            best.Count(design => design.IsFragile == false)
        );
        var ranges = optima.Goal.Variables.Where(variable => variable.IsRange).ToList();
        var moved =
            $"{(ranges is [var one] ? words.Name(one.Column) : "any one continuous variable")} moved by "
            + $"{Percent(Nudges.Share)}";
        if (best is [var only] && fragile == 1)
        {
            var breaking = only.Nudges.Where(nudge => nudge.Holds == false).ToList();
            var others =
                breaking.Count > 1
                    ? $", and {Count(breaking.Count - 1, "other move")} of one variable by as much"
                        + $" {(breaking.Count == 2 ? "fails" : "fail")} too"
                    : "";
            yield return $"It is fragile: with {words.Move(breaking[0])} it {DesignWords.Outcome(breaking[0])}{others}.";
        }
        else if (fragile > 0)
        {
            var verb = fragile == 1 ? "is fragile: it no longer holds" : "are fragile: they no longer hold";
            yield return $"{fragile:N0} of the {best.Count:N0} optima {verb} with {moved.Replace("any one", "some")}.";
        }
        else if (sturdy > 0 && sturdy == best.Count)
        {
            yield return $"{(sturdy == 1 ? "It" : "Each")} still holds with {moved}.";
        }

        var unknown = best.Count(design => design.IsFragile is null);
        var hasLimits = optima.Goal.Constraints.Count > 0 || optima.Goal.Avoid is [_, ..];
        if (unknown > 0 && ranges.Count > 0 && hasLimits && optima is { HasFront: false, Run.IsComplete: true })
        {
            var which = best.Count == 1 ? "it holds" : $"{unknown:N0} of them would hold";
            yield return $"The budget left no room to try whether {which} with {moved}.";
        }
    }

    private IEnumerable<string> Standing()
    {
        var tried = Count(optima.Groups.Sum(group => group.Designs.Tried), "design");
        var unsolved = optima.Groups.Sum(group => group.Designs.Unsolved);
        if (!optima.Run.IsComplete)
        {
            yield return $"The run is unfinished: this is only how it stands after {tried}.";
        }
        else if (optima.Groups.All(group => group.Proven))
        {
            var among = unsolved == 0 ? "" : " only among the designs that could be solved";
            var admitted =
                optima.Goal.Algorithm is not null && optima.Goal.Constraints.Any(each => each.InputsOnly)
                    ? " that the conditions on inputs allow"
                    : "";
            yield return $"This is proven{among}: all {tried}{admitted} were tried.";
        }
        else
        {
            yield return $"This comes from a search of {tried}, so it is not proven: a better design may exist.";
        }

        if (unsolved > 0)
        {
            yield return $"{Count(unsolved, "design")} could not be solved in every scenario, and counted as infeasible.";
        }
    }

    private IEnumerable<string> Warnings()
    {
        foreach (var warning in optima.Run.Layout.Warnings)
        {
            if (best.Count(design => design.Warnings.Contains(warning.Name)) is > 0 and var warned)
            {
                var which = best.Count == 1 ? "the best design" : $"{warned:N0} of the {best.Count:N0} best designs";
                yield return $"Warning {warning.Name}, on {which}: {warning.Description.TrimEnd('.')}.";
            }
        }
    }
}
