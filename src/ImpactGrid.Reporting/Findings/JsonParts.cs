using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Reporting.Findings;

/// <summary>The pieces that an analysis is written with. What is undefined is null.</summary>
internal static class JsonParts
{
    /// <summary>Adds a value, its interval and whether it differs from zero.</summary>
    public static JsonObject With(this JsonObject json, string name, Estimate estimate)
    {
        json[name] = Number(estimate.Value);
        json[$"{name}_ci"] = Pair(estimate.Low, estimate.High);
        json[$"{name}_differs_from_zero"] = estimate.IsDefined ? estimate.DiffersFromZero : null;
        return json;
    }

    public static JsonObject Map<T>(IEnumerable<T> items, Func<T, string> key, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), value(item))));

    public static JsonObject Numbers(params (string Name, double Value)[] numbers) =>
        Map(numbers, each => each.Name, each => Number(each.Value));

    public static JsonObject Blocks(BlockCount blocks) =>
        new() { ["used"] = blocks.Used, ["dropped"] = blocks.Dropped };

    public static JsonArray? Pair(double low, double high) =>
        double.IsNaN(low) && double.IsNaN(high) ? null : new JsonArray(Number(low), Number(high));

    public static JsonNode? ValueOf(Setting setting) => setting.Text is null ? Number(setting.Number) : setting.Text;

    /// <summary>Adding zero turns -0 into 0.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? value + 0.0 : null;
}
