using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Grids;

/// <summary>Every combination of the axes' levels. The last axis varies fastest.</summary>
/// <param name="axes">Each holds the parameters that step in line.</param>
internal sealed class GridDesign(ListedParameter[][] axes, long count) : IndexedDesign
{
    private readonly long[] levels = [.. axes.Select(axis => axis[0].Count)];

    public override long Count => count;

    public override IReadOnlyList<Field> Varied { get; } =
    [.. axes.SelectMany(axis => axis).SelectMany(parameter => parameter.Sets)];

    public override void Fill(long index, Case values)
    {
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            (index, var level) = Math.DivRem(index, levels[axis]);
            foreach (var parameter in axes[axis])
            {
                parameter.Apply(level, values);
            }
        }
    }

    public override DesignRecord Describe() => new("grid", [.. axes.Select(FactorOf)]);

    private static Factor FactorOf(ListedParameter[] axis) =>
        new(
            axis[0].Field.Name,
            axis[0].Field.Column,
            axis[0].Count,
            axis.Length == 1 ? null : [.. axis.Skip(1).Select(other => other.Field.Column)]
        );
}
