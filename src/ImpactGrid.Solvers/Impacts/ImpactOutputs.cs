using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>Declares and fills the outputs and warnings that a struck beam and a struck arch share.</summary>
/// <param name="member">"beam" or "arch".</param>
internal sealed class ImpactOutputs(Declaration declaration, string member)
{
    private readonly Field limitDent = declaration.Magnitude(
        "limit_dent",
        Unit.Millimeter,
        $"Dent at which the {member} starts to move"
    );
    private readonly Field collapseLoad = declaration.Magnitude(
        "collapse_load",
        Unit.Kilonewton,
        $"Load at which the dented {member} moves"
    );
    private readonly Field dent = declaration.Magnitude("dent", Unit.Millimeter, "Depth of the dent");
    private readonly Field displacement = declaration.Magnitude(
        $"{member}_displacement",
        Unit.Millimeter,
        $"Displacement of the {member} under the load"
    );
    private readonly Field total = declaration.Magnitude(
        "total_displacement",
        Unit.Millimeter,
        $"Dent plus {member} displacement"
    );
    private readonly Field capacity = declaration.Magnitude(
        "energy_capacity",
        Unit.Kilojoule,
        "Energy absorbed within the dent and rotation limits"
    );
    private readonly Field utilization = declaration.Magnitude(
        "utilization",
        Unit.None,
        "Impact energy over the capacity; above 1 is a failure"
    );
    private readonly Field mass = declaration.Magnitude("mass", Unit.Kilogram, $"Mass of the {member}");

    private readonly Warning thinWall = TestedRange.DeclareThinWall(declaration);
    private readonly Warning fast = TestedRange.DeclareHighVelocity(declaration);
    private readonly Warning shortSpan = declaration.Warning(
        "short_span",
        "The span is under 4 diameters, so the supports stiffen the dent"
    );
    private readonly Warning light = declaration.Warning(
        "light_impactor",
        $"The impactor has under 3 times the {member}'s mass, so inertia matters"
    );
    private readonly Warning flattens = declaration.Warning(
        "no_limit_dent",
        "The pipe would be flat before its collapse load; the limit dent is D - 2t"
    );

    public Field[] Leading => [total, utilization, collapseLoad];

    public void Write(Case values, in ImpactResponse response, double memberMass)
    {
        values.SetSi(limitDent, response.LimitDent);
        values.SetSi(collapseLoad, response.CollapseLoad);
        values.SetSi(dent, response.Dent);
        values.SetSi(displacement, response.MemberDisplacement);
        values.SetSi(total, response.TotalDisplacement);
        values.SetSi(capacity, response.EnergyCapacity);
        values[utilization] = response.Utilization;
        values[mass] = memberMass;
        values.WarnIf(response.FlattensFirst, flattens);
    }

    public void WarnOutsideTests(Case values, PipeSection pipe, double span, double memberMass, Impactor impactor)
    {
        values.WarnIf(TestedRange.IsThin(pipe), thinWall);
        values.WarnIf(TestedRange.IsFast(impactor), fast);
        values.WarnIf(TestedRange.IsShort(pipe, span), shortSpan);
        values.WarnIf(impactor.Mass < 3 * memberMass, light);
    }
}
