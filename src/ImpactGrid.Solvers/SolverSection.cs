using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers;

/// <summary>The part of a study that one solver reads for itself, such as the description of a frame.</summary>
/// <param name="Node">What stands under the solver's key, or in the file that the key names.</param>
/// <param name="Path">The keys that lead to the node, for messages; empty for a file of its own.</param>
/// <param name="Problems">The problems of the file that holds the node.</param>
public sealed record SolverSection(YamlNode Node, string Path, ProblemList Problems, List<string> Notices)
{
    private readonly List<(Field Input, YamlNode Formula, string Key)> formulas = [];

    /// <summary>The inputs that formulas set. The study checks them, and computes them for each case.</summary>
    public IReadOnlyList<(Field Input, YamlNode Formula, string Key)> Formulas => formulas;

    public static bool IsFormula(YamlNode node) =>
        node is YamlScalar scalar && Typography.Fold(scalar.Text).StartsWith('=');

    /// <param name="input">An input of the solver that is being made from this section.</param>
    /// <param name="key">The keys that lead to the formula, for messages.</param>
    public void SetByFormula(Field input, YamlNode formula, string key) => formulas.Add((input, formula, key));
}
