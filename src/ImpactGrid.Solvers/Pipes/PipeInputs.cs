using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>Declares <c>pipe</c>, <c>diameter</c> and <c>thickness</c>, for every solver that has a pipe.</summary>
internal sealed class PipeInputs
{
    /// <param name="example">What <c>new</c> writes for <c>pipe</c>.</param>
    public PipeInputs(Declaration declaration, string example)
    {
        var size = declaration.Input(
            new Field(
                "pipe",
                FieldKind.Pipe,
                Unit.None,
                "Outside diameter and thickness in mm, as in 318.5x6.9, or a catalog"
            )
            {
                Optional = true,
                Example = example,
            }
        );
        Diameter = declaration.Input("diameter", Unit.Millimeter, "Outside diameter of the pipe, D", Bounds.Positive);
        Thickness = declaration.Input("thickness", Unit.Millimeter, "Wall thickness, t", Bounds.Positive);
        declaration.OneOf(size, Diameter);
        declaration.OneOf(size, Thickness);
    }

    public Field Diameter { get; }

    public Field Thickness { get; }

    public PipeSection Read(Case values) => new(values.Si(Diameter), values.Si(Thickness));

    /// <summary>The reason why the case's pipe cannot exist, or null.</summary>
    public string? FindImpossible(Case values) =>
        2 * values[Thickness] < values[Diameter] ? null : "thickness must be under half the diameter";
}
