using System.Text.Json.Nodes;
using ImpactGrid.Solvers.Descriptions;

namespace ImpactGrid.Studies.Authoring;

/// <summary>The few shapes of JSON Schema that a study needs.</summary>
internal static class SchemaParts
{
    public static JsonObject Typed(params string[] types) =>
        new() { ["type"] = types is [var only] ? only : types.ToJsonArray() };

    /// <summary>Text passes too, because some YAML readers take 1e5 for text.</summary>
    public static JsonObject Whole(int minimum) =>
        new()
        {
            ["type"] = new JsonArray("integer", "string"),
            ["minimum"] = minimum,
            ["pattern"] = "^[0-9]",
        };

    public static JsonObject Words(IEnumerable<string> words) => new() { ["enum"] = words.ToJsonArray() };

    public static JsonObject AnyOf(params JsonObject[] shapes) => new() { ["anyOf"] = shapes.ToJsonArray() };

    public static JsonObject ListOf(JsonObject item, int least) =>
        new()
        {
            ["type"] = "array",
            ["items"] = item,
            ["minItems"] = least,
        };

    public static JsonObject Map(
        IEnumerable<string> required,
        params IEnumerable<(string Key, JsonObject Shape)> keys
    ) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key.Key, (JsonNode?)key.Shape))),
            ["required"] = required.ToJsonArray(),
            ["additionalProperties"] = false,
        };

    public static JsonObject Described(this JsonObject shape, string description)
    {
        shape.Insert(0, "description", description);
        return shape;
    }
}
