using System.Text.Json;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// The designs that a search tries first. Each is a <see cref="ValueText"/> for every column of its group and its
/// variables, so it keeps its meaning when the study has been edited since.
/// </summary>
public sealed class StartingDesigns(string? json)
{
    private readonly List<Dictionary<string, string>> designs = json is null
        ? []
        : JsonSerializer.Deserialize(json, OptimizationJson.Default.ListDictionaryStringString)!;

    public static string ToJson(IEnumerable<Dictionary<string, string>> designs) =>
        JsonSerializer.Serialize([.. designs], OptimizationJson.Default.ListDictionaryStringString);

    /// <summary>
    /// Those of one group, moved into today's bounds. A new variable starts from its middle, and a design whose pipe is
    /// gone is left out.
    /// </summary>
    internal IEnumerable<double[]> For(
        IReadOnlyList<(string Column, string Text)> group,
        IReadOnlyList<Variable> variables
    ) =>
        designs
            .Where(design => group.All(each => design.GetValueOrDefault(each.Column, each.Text) == each.Text))
            .Select(design =>
                variables
                    .Select(variable =>
                        design.TryGetValue(variable.Parameter.Field.Column, out var text)
                            ? variable.Nearest(text) ?? double.NaN
                            : variable.ValueAt(0.5)
                    )
                    .ToArray()
            )
            .Where(values => !values.Any(double.IsNaN));
}
