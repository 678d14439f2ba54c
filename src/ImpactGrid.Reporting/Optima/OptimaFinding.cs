using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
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
            .. FreshDrawsFinding.Of(optima),
            .. FragilityFinding.Of(optima),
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
        string Share(KeyValuePair<string, int> each) =>
            each.Value == best.Count ? each.Key : $"{each.Key} ({each.Value:N0} of them)";
        return counts.Count == 0 || best.Count == 1
            ? null
            : $"The {best.Count:N0} optima are governed by {List(counts.Take(MostNamed + 1).Select(Share))}.";
    }

    private IEnumerable<string> Standing()
    {
        var tried = Count(optima.Groups.Sum(group => group.Designs.Tried), "design");
        var unsolved = optima.Groups.Sum(group => group.Designs.Unsolved);
        if (!optima.Run.IsComplete)
        {
            yield return $"The run is unfinished: this is only how it stands after {tried}.";
        }
        else if (optima.IsProven)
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
            var designs = Count(unsolved, "design");
            yield return $"{designs} could not be solved in every scenario, and counted as infeasible.";
        }
    }

    private IEnumerable<string> Warnings()
    {
        if (optima.Run.Tally.Warnings.Count > 0 && best.Count > 0 && best.All(design => design.Warnings.Count == 0))
        {
            yield return "No chosen design has a warning.";
        }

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
