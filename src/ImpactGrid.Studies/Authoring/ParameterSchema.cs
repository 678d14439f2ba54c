using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Parameters;
using static ImpactGrid.Studies.Authoring.SchemaParts;

namespace ImpactGrid.Studies.Authoring;

/// <summary>The schema of the forms that a parameter can take.</summary>
internal static class ParameterSchema
{
    public static JsonObject For(Declaration declaration)
    {
        var map = Map(
            [],
            declaration.Inputs.Select(input =>
                (
                    input.Name,
                    FormsOf(input)
                        .Described(
                            $"{FieldWords.Sentence(input.Description)} Column: {input.Column}. ".TrimStart()
                                + $"If left out: {FieldWords.AbsenceOf(declaration, input)}."
                        )
                )
            )
        );
        map.Remove("type");
        return map;
    }

    public static JsonObject Definitions() =>
        new()
        {
            ["number"] = AnyOf([.. Listed(Number), .. Continuous()]),
            ["quantity"] = AnyOf([.. Listed(WithUnit, Number), .. Continuous()]),
            ["pipe"] = AnyOf([
                .. Listed(() => Typed("string")),
                Map(["catalog"], CatalogReader.Keys.Select(key => (key, Option(key)))),
            ]),
            ["text"] = AnyOf([.. Listed(() => Typed("string", "number", "boolean"))]),
        };

    private static JsonObject FormsOf(Field input) =>
        input.Kind switch
        {
            FieldKind.Choice => AnyOf([.. Listed(() => Words(input.Choices)), FormulaSchema.WithEqualsSign()]),
            FieldKind.Pipe => Reference("pipe"),
            FieldKind.Text or FieldKind.File => Reference("text"),
            _ => Reference(input.Unit.Symbol.Length == 0 ? "number" : "quantity"),
        };

    // In draft 7 a reference hides the description beside it, unless it is wrapped.
    public static JsonObject Reference(string name) =>
        new() { ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{name}" }) };

    /// <param name="beside">The shape of a value in a map that can have a <c>unit</c>, if that is another.</param>
    private static JsonObject[] Listed(Func<JsonObject> value, Func<JsonObject>? beside = null) =>
        [
            value(),
            ListOf(value(), 1),
            Map(
                ["values"],
                ("values", ListOf((beside ?? value)(), 1)),
                ("unit", Option("unit")),
                (
                    WeightsReader.Key,
                    ListOf(Number(), 1).Described("How often each value is drawn, relative to the others.")
                ),
                ("nominal", (beside ?? value)())
            ),
        ];

    private static JsonObject[] Continuous() =>
        [
            Map(["from", "to"], RangeReader.Keys.Select(key => (key, Option(key)))),
            Map(["distribution"], DistributionReader.Keys.Select(key => (key, Option(key)))),
        ];

    private static JsonObject Option(string key) =>
        key switch
        {
            "unit" => Typed("string").Described("The unit of the bare numbers beside it."),
            "count" => Whole(1).Described("How many values, both ends included."),
            "scale" => Words(["linear", "log"]),
            "distribution" => Words(DistributionReader.Names),
            "file" => Typed("string").Described("A .csv or .xlsx file of measured values."),
            "column" => Typed("string").Described("The column to draw from. The default is the parameter's name."),
            "weight" => Typed("string").Described("A column that says how often each row is drawn."),
            "catalog" => Typed("string").Described($"{PipeCatalog.Jis}, or a .csv or .xlsx file of sizes."),
            _ => Number(),
        };

    private static JsonObject Number() => Typed("number", "string");

    private static JsonObject WithUnit() => new() { ["type"] = "string", ["pattern"] = @"[^0-9\s.,eE+-]" };
}
