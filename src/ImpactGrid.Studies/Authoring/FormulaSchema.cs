using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Formulas;
using static ImpactGrid.Studies.Authoring.SchemaParts;

namespace ImpactGrid.Studies.Authoring;

/// <summary>The schema of a study's own variables and outputs.</summary>
internal static class FormulaSchema
{
    public static JsonObject Variables() =>
        Named(
                AnyOf(
                    ParameterSchema.Reference("number"),
                    ParameterSchema.Reference("pipe"),
                    ParameterSchema.Reference("text"),
                    Definition(),
                    Map([], ("unit", Typed("string").Described("For a variable that is a column of the table."))),
                    Typed("null")
                )
            )
            .Described("Your own names for formulas to use, in any form that a parameter can take.");

    public static JsonObject Outputs() =>
        Named(AnyOf(Text(), Definition()))
            .Described(
                "Your own results, each a formula with its unit and optionally a description. "
                    + "They are stored and used like the solver's."
            );

    public static JsonObject WithEqualsSign() => new() { ["type"] = "string", ["pattern"] = "^=" };

    private static JsonObject Named(JsonObject shape)
    {
        var map = Typed("object", "null");
        map["additionalProperties"] = shape;
        map["maxProperties"] = OwnNames.Most;
        return map;
    }

    private static JsonObject Definition() =>
        Map(
            ["formula"],
            ("formula", Text().Described("Such as mass / span.")),
            ("unit", Typed("string").Described("The unit to store it in. An output without one is a plain number.")),
            ("description", Typed("string").Described("Shown in reports in place of the formula."))
        );

    private static JsonObject Text()
    {
        var text = Typed("string", "number");
        text["maxLength"] = Formula.MaxLength;
        return text;
    }
}
