using System.Text.Json.Nodes;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Reading;
using static ImpactGrid.Studies.Authoring.SchemaParts;

namespace ImpactGrid.Studies.Authoring;

/// <summary>
/// A JSON Schema for study files, which gives editors their keys and choices. Units and rules across keys are left to
/// the reader.
/// </summary>
public static class StudySchema
{
    public static JsonObject For(SolverCatalog solvers)
    {
        var schema = Map(
            ["solver"],
            ("$schema", Typed("string")),
            (
                "name",
                Typed("string")
                    .Described(
                        $"Names the runs and their view, in up to {StudyName.MaxLength} characters. It may not "
                            + "be all digits, or like run_3, sqlite_x or impactgrid_x. The default is the file's name."
                    )
            ),
            (
                "solver",
                Words(solvers.All.Select(solver => solver.Name))
                    .Described("What solves each case: one that impactgrid solvers lists. It is the only required key.")
            ),
            ("variables", FormulaSchema.Variables()),
            (
                "parameters",
                Typed("object", "null")
                    .Described("The solver's inputs: fixed, listed, ranges, distributions or =formulas.")
            ),
            (CorrelationReader.Key, Correlations()),
            ("outputs", FormulaSchema.Outputs()),
            ("design", Design()),
            (
                "where",
                Typed("string")
                    .Described(
                        "A condition on the inputs of a grid or a table. "
                            + "A case that breaks it is stored as skipped, and is in no statistic."
                    )
            ),
            (
                "failure",
                Typed("string")
                    .Described("When a solved case counts as a failure of the structure, such as utilization > 1.")
            ),
            (
                "cache",
                Typed("boolean")
                    .Described(
                        "If true, a case that is stored with the same solver version and inputs is copied "
                            + "instead of solved."
                    )
            ),
            (
                "priority",
                Words(["high", "normal", "low"])
                    .Described("Which run gets a free thread first: high, normal (the default) or low.")
            ),
            (
                "schedule",
                Map(
                        ["cron"],
                        (
                            "cron",
                            Typed("string")
                                .Described(
                                    "Minute, hour, day, month and weekday, optionally after the second. "
                                        + "Unlike in a crontab, a day must match both the day and the weekday."
                                )
                        ),
                        (
                            "time_zone",
                            Typed("string")
                                .Described("An IANA name, such as Asia/Tokyo. The default is the coordinator's.")
                        ),
                        (
                            "keep",
                            Whole(1)
                                .Described(
                                    "Deletes the nights before this many complete ones. "
                                        + "Other runs and the reports stay. By default all are kept."
                                )
                        )
                    )
                    .Described("When a coordinator runs the study by itself.")
            )
        );
        schema["properties"]!["name"]!["maxLength"] = StudyName.MaxLength;

        foreach (var key in SectionReader.KeysOf(solvers))
        {
            schema["properties"]![key] = Typed("object", "string")
                .Described($"The {key} that the solver analyzes, or the name of a file that holds it.");
        }

        // Draft 7 is the newest that the common YAML editors support in full.
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "ImpactGrid study");
        schema["allOf"] = solvers
            .All.Select(solver =>
                When(
                    "solver",
                    solver.Name,
                    new JsonObject
                    {
                        ["properties"] = new JsonObject { ["parameters"] = ParameterSchema.For(solver.Declaration) },
                    }
                )
            )
            .ToJsonArray();
        schema["definitions"] = ParameterSchema.Definitions();
        return schema;
    }

    private static JsonObject Correlations()
    {
        var pair = ListOf(Typed("string"), 2).Described("Two parameters that are drawn.");
        pair["maxItems"] = 2;
        var rank = Typed("number", "string").Described("Spearman's rank correlation, from -1 to 1.");
        return ListOf(Map(["between", "rank"], ("between", pair), ("rank", rank)), 0)
            .Described("Pairs of parameters that rise or fall together. Any other pair is independent.");
    }

    private static JsonObject Design()
    {
        JsonObject Names() => Words(DesignMethods.All.Select(method => method.Name));
        var map = Typed("object");
        map["properties"] = new JsonObject { ["method"] = Names().Described("The default is grid.") };
        map["allOf"] = DesignMethods
            .All.Select(method => When("method", method.Name, Options(method), isDefault: method.Name == "grid"))
            .ToJsonArray();
        return AnyOf(map, Names()).Described("Which cases are solved. The default is a grid.");
    }

    private static JsonObject Options(IDesignMethod method)
    {
        var keys = method.OptionsWithSeed.Select(option => (option.Key, Shape(option).Described(option.Description)));
        return Map(
            method.Options.Where(option => option.Required).Select(option => option.Key),
            keys.Append(("method", []))
        );
    }

    private static JsonObject Shape(DesignOption option) =>
        option.Kind switch
        {
            OptionKind.WholeNumber => Whole(0),
            OptionKind.Flag => Typed("boolean"),
            OptionKind.Number => Typed("number", "string"),
            OptionKind.Text when option.Words.Count > 0 => Words(option.Words),
            OptionKind.Text => Typed("string"),
            OptionKind.Texts => AnyOf(Typed("string"), ListOf(Typed("string"), 0)),
            _ => AnyOf(ListOf(ListOf(Typed("string"), 2), 0), ListOf(Typed("string"), 2)),
        };

    private static JsonObject When(string key, string value, JsonObject then, bool isDefault = false) =>
        new()
        {
            ["if"] = new JsonObject
            {
                ["properties"] = new JsonObject { [key] = new JsonObject { ["const"] = value } },
                ["required"] = isDefault ? new JsonArray() : new JsonArray(key),
            },
            ["then"] = then,
        };
}
