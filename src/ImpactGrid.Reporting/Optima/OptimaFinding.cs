using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>What an optimization found and how far to trust it, a sentence an entry.</summary>
internal static class OptimaFinding
{
    /// <summary>Such as "least mass_kg, subject to utilization &lt;= 1, at the worst load_position".</summary>
    public static string Aim(Goal goal) =>
        string.Join(
            " against ",
            goal.Objectives.Select(objective => $"{(objective.Maximize ? "greatest" : "least")} {objective.Column}")
        )
        + (
            goal.Constraints.Count == 0
                ? ""
                : $", subject to {List(goal.Constraints.Select(constraint => constraint.Text))}"
        )
        + (goal.WorstCaseOver.Count == 0 ? "" : $", at the worst {List(goal.WorstCaseOver)}");

    public static IEnumerable<string> Of(RunOptima optima)
    {
        var (groups, goal) = (optima.Groups, optima.Goal);
        if (groups.Count == 0)
        {
            yield return "No design has been solved in all its scenarios yet.";
            yield break;
        }

        yield return goal.Groups == 1 ? Answer(optima, groups[0]) : Overview(optima);
        var tried = groups.Sum(group => group.Designs.Tried);
        var failed = groups.Sum(group => group.Designs.Failed);
        var among = failed == 0 ? "" : " only among the designs that could be solved";
        yield return !optima.Run.IsComplete
            ? $"The run is unfinished: this is only how it stands after {Count(tried, "design")}."
        : groups.All(group => group.Proven) ? $"This is proven{among}: all {Count(tried, "design")} were tried."
        : $"This comes from a search of {Count(tried, "design")}, so it is not proven: a better design may exist.";
        if (failed > 0)
        {
            yield return $"{Count(failed, "design")} could not be solved in every scenario, and counted as infeasible.";
        }

        var best = groups.SelectMany(group => group.Best).ToList();
        foreach (var warning in optima.Run.Layout.Warnings)
        {
            if (best.Count(design => design.Warnings.Contains(warning.Name)) is > 0 and var warned)
            {
                var which = best.Count == 1 ? "the best design" : $"{warned:N0} of the {best.Count:N0} best designs";
                yield return $"Warning {warning.Name}, on {which}: {warning.Description.TrimEnd('.')}.";
            }
        }
    }

    private static string Answer(RunOptima optima, GroupOptimum group)
    {
        if (group.NearestMiss is { } miss)
        {
            var faults = List(miss.Faults.Select(fault => Broken(miss, fault)));
            return $"No feasible design was found. The nearest miss is {ColumnValue.Describe(miss.Variables)} ({faults}).";
        }

        var (first, last, objectives) = (group.Best[0], group.Best[^1], optima.Goal.Objectives);
        string Values(FoundDesign design) =>
            List(objectives.Select((objective, index) => $"{objective.Column} {Number(design.Objectives[index], 5)}"));
        var governed = first.Governing.Any() ? $"; it is governed by {List(first.Governing)}" : "";
        return group.Best.Count > 1
            ? $"The Pareto front has {Count(group.Best.Count, "design")}, from {Values(first)} to {Values(last)}."
            : $"The best design is {ColumnValue.Describe(first.Variables)}, with {Values(first)}{governed}.";
    }

    private static string Broken(FoundDesign miss, string fault) =>
        miss.Margins.Any(margin => margin.Constraint.Text == fault) ? $"it breaks {fault}" : fault;

    private static string Overview(RunOptima optima)
    {
        var (found, all, names) = (
            optima.Groups.Count(group => group.Best.Count > 0),
            optima.Goal.Groups,
            List(optima.Goal.ForEach)
        );
        var cases = $"{all:N0} {(optima.Goal.ForEach.Count == 1 ? "values" : "combinations")} of {names}";
        var answer = optima.HasFront ? "a Pareto front" : "a best design";
        return found == all ? $"Each of the {cases} has {answer}."
            : found == 0 ? $"No feasible design was found for any of the {cases}."
            : $"No feasible design was found for {all - found:N0} of the {cases}; each of the others has {answer}.";
    }
}
