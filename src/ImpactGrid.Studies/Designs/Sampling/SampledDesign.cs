using System.Text.Json;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.Sampling;

/// <summary>
/// A design that picks values from each parameter's range, list or distribution.
/// </summary>
public abstract class SampledDesign(string method, Marginal[] marginals) : IndexedDesign
{
    public override IReadOnlyList<Field> Varied { get; } =
    [.. marginals.SelectMany(marginal => marginal.Parameter.Sets)];

    protected Marginal[] Marginals { get; } = marginals;

    /// <summary>How the rows are arranged, for the analysis.</summary>
    protected virtual JsonElement? Details => null;

    public override DesignRecord Describe() =>
        new(method, [.. Marginals.Select(marginal => marginal.Describe())], Details);
}
