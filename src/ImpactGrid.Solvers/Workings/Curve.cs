using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Workings;

/// <summary>Series of equal length. The first is the horizontal axis.</summary>
/// <param name="Name">
/// Such as <c>load-displacement</c> or <c>time-history</c>. The curve <see cref="Arch"/> has a point for each node, and
/// the series <c>x</c>, <c>y</c>, <c>moment</c>, <c>axial_force</c>, <c>hinge_rotation</c> (0 where there is no hinge)
/// and <c>load</c> (0 but at the loaded node).
/// </param>
public sealed record Curve(string Name, string Title, IReadOnlyList<Series> Series)
{
    public const string Arch = "arch";
}

/// <summary>Values in their unit.</summary>
public sealed record Series(string Name, Unit Unit, IReadOnlyList<double> Values)
{
    /// <summary>What this and the other series of its unit all are, for the axis that they share.</summary>
    public string? Quantity { get; init; }

    public static Series FromSi(string name, Unit unit, IEnumerable<double> values) =>
        new(name, unit, [.. values.Select(value => value / unit.InSi)]);
}
