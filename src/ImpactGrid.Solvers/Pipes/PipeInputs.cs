using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>Declares <c>pipe</c>, <c>diameter</c> and <c>thickness</c>, for every solver that has a pipe.</summary>
internal sealed class PipeInputs
{
    private Field? wallLoss;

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

    /// <summary>Declares <c>wall_loss</c> for a solver that reads its pipes elsewhere.</summary>
    public static Field DeclareWallLoss(Declaration declaration) =>
        declaration.Input(
            "wall_loss",
            Unit.Millimeter,
            "Corrosion and wear from outside; the mass stays that of the pipe to order",
            Bounds.NotNegative,
            0
        );

    /// <summary>
    /// Adds <c>wall_loss</c>. It is a step of its own because a solver's new columns go after its old ones.
    /// </summary>
    public void AddWallLoss(Declaration declaration) => wallLoss = DeclareWallLoss(declaration);

    /// <summary>The pipe that carries the load: what is left after the wall loss.</summary>
    public PipeSection Read(Case values) =>
        wallLoss is null ? ReadAsOrdered(values) : ReadAsOrdered(values).AfterWallLoss(values.Si(wallLoss));

    /// <summary>The pipe to order, which gives the mass.</summary>
    public PipeSection ReadAsOrdered(Case values) => new(values.Si(Diameter), values.Si(Thickness));

    /// <summary>The reason why the case's pipe cannot exist, or null.</summary>
    public string? FindImpossible(Case values)
    {
        if (2 * values[Thickness] >= values[Diameter])
        {
            return "thickness must be under half the diameter";
        }

        return wallLoss is not null && values[wallLoss] >= values[Thickness]
            ? "wall_loss must be under the thickness"
            : null;
    }
}
