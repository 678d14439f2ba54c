using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>
/// Declares and fills what a struck beam and a struck arch say about each damage limit on its own. Version 2 of both
/// solvers added these.
/// </summary>
internal sealed class DamageOutputs(Declaration declaration)
{
    /// <summary>
    /// The paper's tests scatter by about this share around the dent law, so a real pipe with a limit dent this near
    /// to the allowed one could be on either side of it.
    /// </summary>
    private const double NearJump = 0.1;

    private readonly Field energy = declaration.Magnitude(
        "impact_energy",
        Unit.Kilojoule,
        "Kinetic energy of the impactor"
    );
    private readonly Field dentUtilization = declaration.Magnitude(
        "dent_utilization",
        Unit.None,
        "Dent over the allowed dent"
    );
    private readonly Field rotationUtilization = declaration.Magnitude(
        "rotation_utilization",
        Unit.None,
        "Hinge rotation over the allowed rotation"
    );

    private readonly Warning thickWall = TestedRange.DeclareThickWall(declaration);
    private readonly Warning nearJump = declaration.Warning(
        "near_capacity_jump",
        "The limit dent is within 10% of the allowed dent, where a small change makes the capacity jump"
    );

    public void Write(Case values, in ImpactResponse response, PipeSection pipe, DamageLimits limits, Impactor impactor)
    {
        var allowedDent = limits.DentLimit * pipe.Diameter;
        values.SetSi(energy, impactor.Energy);
        values[dentUtilization] = response.Dent / allowedDent;
        values[rotationUtilization] = response.MemberDisplacement / response.AllowedDisplacement;
        values.WarnIf(TestedRange.IsThick(pipe), thickWall);
        values.WarnIf(Math.Abs(response.LimitDent - allowedDent) <= NearJump * allowedDent, nearJump);
    }
}
