using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Authoring;

/// <summary>What a study would do, so that its author can see that it was understood.</summary>
public static class StudyOutline
{
    public static string Text(Study study)
    {
        var design = study.Layout.Design;
        var cases = (study.Design is AdaptiveDesign ? "at most " : "") + Counted(study.Design.Count, "case");
        var formulas = FormulasOf(study);
        var width = study
            .Layout.Columns.Where(column => column.IsInput || formulas.ContainsKey(column))
            .Select(column => column.Field.Length)
            .DefaultIfEmpty()
            .Max();
        List<string> lines = [$"{study.Name}: {cases} of {study.Solver.Name}, design {design.Method}"];
        void AddSection(string title, List<(string Name, string Value)> entries)
        {
            if (entries.Count > 0)
            {
                lines.Add(title);
                lines.AddRange(entries.Select(entry => $"  {entry.Name.PadRight(width)}  {entry.Value}"));
            }
        }

        AddSection(
            "Varied",
            [
                .. design.Factors.Select(factor =>
                    (factor.Name, DistributionOutline.Text(study, factor) ?? Describe(factor, design))
                ),
            ]
        );
        lines.AddRange(DistributionOutline.CorrelationLines(study));
        AddSection(
            "Fixed",
            [
                .. Fixed(study)
                    .Select(column =>
                        (column.Field, column.FixedText ?? $"{column.FixedNumber:G12} {column.Unit}".TrimEnd())
                    ),
            ]
        );
        AddSection("Formulas", [.. formulas.Select(each => (each.Key.Field, Describe(each.Key, each.Value)))]);
        if (study.Layout.Where is { } where)
        {
            lines.Add($"Where: {where}");
        }

        if (study.Layout.Failure is { } failure)
        {
            lines.Add($"Failure: {failure.Text}");
        }

        if (study.Schedule is { } schedule)
        {
            var next = schedule.Cron.GetNextOccurrence(DateTimeOffset.UtcNow, schedule.TimeZone);
            lines.Add($"Next scheduled run: {next:yyyy-MM-dd HH:mm} {schedule.TimeZone.Id}");
        }

        return string.Join('\n', lines);
    }

    public static JsonObject Json(Study study, params IEnumerable<string> moreNotices) =>
        new()
        {
            ["study"] = study.Name,
            ["solver"] = study.Solver.Name,
            ["method"] = study.Layout.Design.Method,
            ["cases"] = study.Design.Count,
            ["varied"] = study
                .Layout.Design.Factors.Select(factor => new JsonObject
                {
                    ["name"] = factor.Name,
                    ["column"] = factor.Column,
                    ["levels"] = factor.Levels,
                    ["together_with"] = (factor.With ?? []).ToJsonArray(),
                    ["distribution"] = DistributionOutline.Json(study, factor),
                })
                .ToJsonArray(),
            ["correlations"] = DistributionOutline.CorrelationsJson(study),
            ["fixed"] = new JsonObject(
                Fixed(study)
                    .Select(column =>
                        KeyValuePair.Create(column.Name, column.FixedText ?? (JsonNode?)column.FixedNumber)
                    )
            ),
            ["formulas"] = new JsonObject(
                FormulasOf(study).Select(each => KeyValuePair.Create(each.Key.Name, (JsonNode?)each.Value))
            ),
            ["where"] = study.Layout.Where,
            ["columns"] = study.Layout.Columns.Select(column => column.Name).ToJsonArray(),
            ["notices"] = study.Notices.Concat(moreNotices).ToJsonArray(),
        };

    private static OrderedDictionary<Column, string> FormulasOf(Study study) =>
        new(
            (study.Layout.Formulas ?? []).Select(formula =>
                KeyValuePair.Create(study.Layout.Find(formula.Column)!, formula.Text)
            )
        );

    private static string Describe(Column column, string formula) =>
        column.Unit.Length == 0 ? $"= {formula}" : $"= {formula}, in {column.Unit}";

    private static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    private static string Describe(Factor factor, DesignRecord design)
    {
        var uncounted = design.Method == "table" ? "from the table" : "continuous";
        var values = factor.Levels is { } levels ? Counted(levels, "value") : uncounted;
        return factor.With is { Count: > 0 } others ? $"{values}, together with {string.Join(", ", others)}" : values;
    }

    private static IEnumerable<Column> Fixed(Study study) =>
        study.Layout.Columns.Where(column =>
            !column.IsIntermediate && (column.FixedNumber is not null || column.FixedText is not null)
        );
}
