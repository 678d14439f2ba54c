using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.Arches;

/// <summary>Declares an arch and the place of its load.</summary>
internal sealed class ArchInputs
{
    private readonly PipeInputs pipe;
    private readonly SteelInputs steel;
    private readonly Field span,
        halfAngle,
        elements,
        position,
        support;

    public ArchInputs(Declaration declaration, string examplePipe, string exampleHalfAngle)
    {
        pipe = new PipeInputs(declaration, examplePipe);
        span = declaration.Input(
            "span",
            Unit.Millimeter,
            "Distance between the supports, L",
            Bounds.Positive,
            example: "4.4 m"
        );
        steel = new SteelInputs(declaration);

        halfAngle = new ArchShapeInputs(declaration, span, exampleHalfAngle).HalfAngle;
        elements = declaration.Input(
            new Field("elements", FieldKind.Integer, Unit.None, "Number of equal straight elements")
            {
                Bounds = new Bounds(2, PipeArch.MaxElements),
                Default = 20,
            }
        );
        position = declaration.Input(
            "load_position",
            Unit.None,
            "Share of the arc at whose nearest node the vertical load acts",
            new Bounds(0, 1),
            0.5
        );
        support = declaration.Choice("support", "How both ends are held", "fixed", "pinned");
    }

    /// <inheritdoc cref="PipeInputs.AddWallLoss"/>
    public void AddWallLoss(Declaration declaration) => pipe.AddWallLoss(declaration);

    /// <summary>The same arch before any wall loss, which gives the mass and the volume.</summary>
    public PipeArch AsOrdered(Case values, PipeArch arch) => arch with { Pipe = pipe.ReadAsOrdered(values) };

    /// <returns>The reason why the case's arch cannot be solved, or null.</returns>
    public string? Read(Case values, out PipeArch arch)
    {
        arch = new PipeArch(
            pipe.Read(values),
            values.Si(span),
            values[halfAngle] / 180 * Math.PI,
            values.Si(steel.YieldStress)
        )
        {
            Elements = (int)values[elements],
            LoadPosition = values[position],
            Support = (ArchSupport)values[support],
        };
        return pipe.FindImpossible(values)
            ?? (arch.Span < arch.Pipe.Diameter / 10 ? "span must be at least a tenth of the pipe's diameter" : null)
            ?? (arch.Elements != values[elements] ? "elements must be a whole number" : null)
            ?? (
                arch.LoadedNode == 0 || arch.LoadedNode == arch.Elements
                    ? "the node nearest to load_position is a support"
                    : null
            );
    }
}
