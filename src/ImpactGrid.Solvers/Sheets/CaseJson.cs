using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Sheets;

/// <summary>A solved case as JSON. Inputs and outputs go by their column names, as in stored results.</summary>
public static class CaseJson
{
    public static JsonObject Of(SolvedCase solved) =>
        new()
        {
            ["solver"] = solved.Solver.Name,
            ["version"] = solved.Solver.Version,
            ["status"] = solved.Values.UnsolvedReason is null ? "ok" : "failed",
            ["message"] = solved.Values.UnsolvedReason,
            ["inputs"] = Columns(solved.Values, solved.Inputs),
            ["working"] = new JsonArray([
                .. solved.Working.Steps.Select(step => new JsonObject
                {
                    ["symbol"] = step.Symbol,
                    ["description"] = step.Description,
                    ["value"] = Number(step.Value),
                    ["unit"] = step.Unit.Symbol,
                    ["source"] = step.Source,
                }),
            ]),
            ["formulas"] = new JsonArray([
                .. solved.Working.Formulas.Select(formula => new JsonObject
                {
                    ["name"] = formula.Name,
                    ["formula"] = formula.Text,
                    ["with_values"] = formula.WithValues,
                    ["result"] = formula.Result,
                }),
            ]),
            ["outputs"] = Columns(solved.Values, solved.Solver.Declaration.Outputs),
            ["warnings"] = new JsonArray([
                .. solved.Warnings.Select(warning => new JsonObject
                {
                    ["name"] = warning.Name,
                    ["description"] = warning.Description,
                }),
            ]),
            ["notes"] = new JsonArray([.. solved.Working.Notes.Select(note => (JsonNode)note)]),
        };

    /// <summary>JSON has no NaN or infinity.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>For a terminal: indented, and with Greek letters left as they are.</summary>
    public static string Print(JsonNode node) =>
        node.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );

    private static JsonObject Columns(Case values, IEnumerable<Field> fields) =>
        new(
            fields.Select(field =>
                KeyValuePair.Create(field.Column, values.Text(field) is { } text ? text : Number(values[field]))
            )
        );
}
