using System.Text.Json;
using System.Text.RegularExpressions;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>The file in which a program answers by name.</summary>
internal sealed partial class JsonOutputs
{
    public const string FileName = "output.json";

    private readonly JsonElement root;

    public JsonOutputs(string text)
    {
        try
        {
            // Python and C write these bare. Quoted, they fail their own output by name, and not the whole file.
            var quoted = NotFinite().Replace(text, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"");
            root = JsonElement.Parse(
                quoted,
                new JsonDocumentOptions { AllowTrailingCommas = true, AllowDuplicateProperties = false }
            );
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            throw new UnsolvedCaseException(
                $"{FileName} is not valid JSON",
                malformed.Message[..Math.Min(malformed.Message.Length, 300)]
            );
        }

        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new UnsolvedCaseException($"{FileName} is not an object of names and values");
        }
    }

    /// <summary>The value as text; null where it is absent or null.</summary>
    public string? Find(string name) =>
        !root.TryGetProperty(name, out var value)
            ? null
            : value.ValueKind switch
            {
                JsonValueKind.Null => null,
                JsonValueKind.String => value.GetString(),
                _ => value.GetRawText(),
            };

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|-?\b(?:NaN|nan|Infinity|Inf|inf)\b")]
    private static partial Regex NotFinite();
}
