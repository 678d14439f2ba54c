using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Descriptions;

/// <summary>A solver's declaration for scripts. Numbers are in their field's unit.</summary>
public static class SolverJson
{
    public static JsonObject Of(Solver solver) =>
        new()
        {
            ["name"] = solver.Name,
            ["version"] = solver.Version,
            ["summary"] = solver.Summary,
            ["inputs"] = solver.Declaration.Inputs.Select(Input).ToJsonArray(),
            ["alternatives"] = solver
                .Declaration.Alternatives.Select(group => group.Select(input => input.Name).ToJsonArray())
                .ToJsonArray(),
            ["outputs"] = solver.Declaration.Outputs.Select(Common).ToJsonArray(),
            ["warnings"] = solver
                .Declaration.Warnings.Select(each => new JsonObject
                {
                    ["name"] = each.Name,
                    ["description"] = each.Description,
                })
                .ToJsonArray(),
        };

    private static JsonObject Common(Field field) =>
        new()
        {
            ["name"] = field.Name,
            ["column"] = field.Column,
            ["unit"] = field.Unit.Symbol,
            ["kind"] = field.Kind.ToString().ToLowerInvariant(),
            ["description"] = field.Description,
            ["optional"] = field.Optional,
        };

    private static JsonObject Input(Field input)
    {
        var json = Common(input);
        json["default"] = input.Kind is FieldKind.Number or FieldKind.Integer
            ? input.Default
            : FieldWords.DefaultOf(input);
        if (input.Kind == FieldKind.Choice)
        {
            json["choices"] = input.Choices.ToJsonArray();
        }

        if (input.Bounds.Min > double.MinValue)
        {
            json[input.Bounds.ExcludesMin ? "above" : "min"] = input.Bounds.Min;
        }

        if (input.Bounds.Max < double.MaxValue)
        {
            json[input.Bounds.ExcludesMax ? "below" : "max"] = input.Bounds.Max;
        }

        return json;
    }
}
