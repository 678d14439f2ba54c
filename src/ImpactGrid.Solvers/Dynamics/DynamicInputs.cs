using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>Declares the impactor, the limits and the model's options, for every solver that works in time.</summary>
internal sealed class DynamicInputs(Declaration declaration, string exampleVelocity)
{
    private readonly ImpactInputs impact = new(declaration, exampleVelocity);
    private readonly Field strainRate = declaration.Choice(
        "strain_rate",
        "Dynamic yield stress: 1.2 times the static, or static",
        "constant",
        "none"
    );
    private readonly Field dentEffects = declaration.Choice(
        "dent_effects",
        "Whether the dent weakens the struck section, and compression softens the dent",
        "all",
        "none"
    );
    private readonly Field displacements = declaration.Choice(
        "displacements",
        "Whether the structure changes shape; small uses the undeformed shape, for comparison",
        "large",
        "small"
    );

    public Impactor Impactor(Case values) => impact.Impactor(values);

    /// <param name="members">With their pipes after any wall loss.</param>
    public PipeFrame Frame(Case values, ReadOnlySpan<FrameJoint> joints, ReadOnlySpan<FrameMember> members) =>
        new(joints, members)
        {
            StrainRate = values[strainRate] == 0 ? StrainRate.Constant : StrainRate.None,
            DentEffects = values[dentEffects] == 0,
            LargeDisplacements = values[displacements] == 0,
            Limits = impact.Limits(values),
        };
}
