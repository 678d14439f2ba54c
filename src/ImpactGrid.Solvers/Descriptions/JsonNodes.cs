using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ImpactGrid.Solvers.Descriptions;

/// <summary>
/// Builds and prints JSON trees. They start faster than the reflecting serializer, which counts in a command as short
/// as <c>check</c>.
/// </summary>
public static class JsonNodes
{
    public static JsonArray ToJsonArray(this IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray ToJsonArray(this IEnumerable<string> words) =>
        words.Select(word => JsonValue.Create(word)).ToJsonArray();

    public static string Indented(this JsonNode node) =>
        node.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
}
