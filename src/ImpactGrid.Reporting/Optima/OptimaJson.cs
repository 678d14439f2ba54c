using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Optima;

/// <summary>An optimization's result as JSON. Its names are a contract.</summary>
internal static class OptimaJson
{
    /// <summary>
    /// Adds <c>best</c>, a whole row for each optimum or design of a front, and <c>optima</c>, an entry for each group.
    /// </summary>
    public static void AddTo(JsonObject json, RunOptima optima)
    {
        json["best"] = ArrayOf(optima.Groups.SelectMany(group => group.Best), design => RowOf(design.Row));
        json["optima"] = ArrayOf(optima.Groups, group => GroupOf(optima.Goal, group));
    }

    public static JsonObject DesignOf(Goal goal, FoundDesign design) =>
        new()
        {
            ["design"] = design.Number,
            ["generation"] = design.Generation,
            ["case_index"] = design.Row.CaseIndex,
            ["variables"] = ObjectOf(design.Variables),
            ["objectives"] = ObjectivesOf(goal, design.Objectives),
            ["margins"] = ArrayOf(design.Margins, margin => new JsonObject
            {
                ["constraint"] = margin.Constraint.Text,
                ["holds"] = margin.Check.Holds,
                ["value"] = NumberOf(margin.Check.Value),
                ["limit"] = NumberOf(margin.Check.Limit),
                ["margin"] = NumberOf(margin.Check.Margin),
                ["ci"] = IntervalOf(margin.Interval),
                ["governs"] = margin.Governs,
                ["case_index"] = margin.CaseIndex,
            }),
            ["bounds"] = new JsonObject(
                design.Bounds.Select(bound =>
                    KeyValuePair.Create(bound.Column, (JsonNode?)(bound.Upper ? "upper" : "lower"))
                )
            ),
            ["warnings"] = ArrayOf(design.Warnings, warning => warning),
            ["message"] = design.Row.Message,
            ["fresh_draws"] = design.FreshDraws,
            ["objective_ci"] = new JsonObject(
                goal.Objectives.Zip(design.ObjectiveIntervals, (objective, interval) =>
                    KeyValuePair.Create(objective.Column, (JsonNode?)IntervalOf(interval))
                )
            ),
            ["fragile"] = design.IsFragile,
            ["nudges"] = ArrayOf(design.Nudges, nudge => new JsonObject
            {
                ["variable"] = nudge.Column,
                ["change"] = nudge.Direction * Nudges.Share,
                ["value"] = nudge.Value,
                ["holds"] = nudge.Holds,
                ["breaks"] = ArrayOf(nudge.Breaks, name => name),
            }),
        };

    public static JsonObject ObjectOf(IEnumerable<ColumnValue> cells) =>
        new(
            cells.Select(cell =>
                KeyValuePair.Create(cell.Column, cell.Text is null ? NumberOf(cell.Number) : cell.Text)
            )
        );

    public static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => new([.. items.Select(node)]);

    public static JsonNode? NumberOf(double value) => double.IsFinite(value) ? value + 0.0 : null;

    private static JsonArray? IntervalOf(ConfidenceInterval? interval) =>
        interval is var (low, high) ? [NumberOf(low), NumberOf(high)] : null;

    private static JsonObject GroupOf(Goal goal, GroupOptimum group) =>
        new()
        {
            ["for_each"] = ObjectOf(group.For),
            ["feasible"] = group.Best.Any(design => goal.Samples is null || design.FreshDraws is not null),
            ["proven"] = group.Proven,
            ["designs"] = new JsonObject
            {
                ["tried"] = group.Designs.Tried,
                ["feasible"] = group.Designs.Feasible,
                ["failed"] = group.Designs.Unsolved,
            },
            ["best"] = ArrayOf(group.Best, design => DesignOf(goal, design)),
            ["runners_up"] = ArrayOf(group.RunnersUp, design => DesignOf(goal, design)),
            ["nearest_miss"] = group.NearestMiss is { } miss ? DesignOf(goal, miss) : null,
            ["convergence"] = ArrayOf(group.Convergence, step => new JsonObject
            {
                ["generation"] = step.Generation,
                ["designs"] = step.Designs,
                ["best"] = ObjectivesOf(goal, step.Best),
            }),
        };

    private static JsonObject ObjectivesOf(Goal goal, IReadOnlyList<double> values) =>
        ObjectOf(goal.Objectives.Zip(values, (objective, value) => new ColumnValue(objective.Column, value, null)));

    private static JsonObject RowOf(WholeRow row) =>
        ObjectOf([
            new ColumnValue("case_index", row.CaseIndex, null),
            new ColumnValue("status", double.NaN, row.Message is null ? "ok" : "failed"),
            new ColumnValue("message", double.NaN, row.Message),
            new ColumnValue("warnings", double.NaN, row.Warnings.Count == 0 ? null : string.Join("; ", row.Warnings)),
            .. row.Cells,
        ]);
}
