using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Layouts;

/// <summary>What a solver's declaration says about its outputs' place in a report, by field name.</summary>
/// <param name="Leading">The outputs that come before the others, the most wanted first.</param>
/// <param name="Diagnostics">The outputs that describe the solving and not the structure.</param>
public sealed record OutputRoles(IReadOnlyList<string> Leading, IReadOnlyList<string> Diagnostics)
{
    public static OutputRoles Of(Declaration? declaration) =>
        new(
            [.. declaration?.Leading.Select(output => output.Name) ?? []],
            [.. declaration?.Diagnostics.Select(output => output.Name) ?? []]
        );
}
