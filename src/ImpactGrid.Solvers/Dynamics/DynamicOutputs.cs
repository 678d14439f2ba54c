using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>Declares and fills the outputs and warnings of every solver that works in time.</summary>
internal sealed class DynamicOutputs
{
    /// <summary>The share of the impact energy in the structure's motion above which the end is too early.</summary>
    private const double StillMovingShare = 0.1;

    private readonly Field outcome,
        dent,
        displacement,
        travel,
        peakForce,
        time,
        rotation;
    private readonly Field dentUtilization,
        rotationUtilization,
        utilization,
        mass,
        impactEnergy,
        energyError;
    private readonly Warning thinWall,
        thickWall,
        fast,
        oblique,
        shortSpan,
        lineLoadYields,
        stillMoving;

    public DynamicOutputs(Declaration declaration)
    {
        outcome = declaration.Output(
            new Field("outcome", FieldKind.Choice, Unit.None, "Whether the impactor is stopped")
            {
                Choices = ["stopped", "collapsed"],
            }
        );
        Field Damage(string name, Unit unit, string description) =>
            Unbounded(declaration, name, unit, $"{description}; empty when collapsed");
        dent = Damage("dent", Unit.Millimeter, "Depth of the dent");
        displacement = Damage("member_displacement", Unit.Millimeter, "Farthest that the struck point moves");
        travel = Damage("total_displacement", Unit.Millimeter, "Travel of the impactor");
        peakForce = declaration.Magnitude("peak_force", Unit.Kilonewton, "Largest force of the impactor");
        time = declaration.Magnitude("response_time", Unit.Millisecond, "Time from contact to rest or collapse");
        rotation = Damage("hinge_rotation", Unit.Degree, "Largest plastic rotation of a hinge");
        dentUtilization = Damage("dent_utilization", Unit.None, "Dent over the allowed dent");
        rotationUtilization = Damage("rotation_utilization", Unit.None, "Hinge rotation over the allowed rotation");
        utilization = declaration.Magnitude(
            "utilization",
            Unit.None,
            "The larger of the dent's and the rotation's; above 1 fails, and a collapse scores 20 or more"
        );
        mass = declaration.Magnitude("mass", Unit.Kilogram, "Mass of the pipe to order");
        impactEnergy = declaration.Magnitude("impact_energy", Unit.Kilojoule, "Kinetic energy of the impactor");
        energyError = declaration.Diagnostic(
            "energy_error",
            Unit.None,
            "Share of the impact energy that the energy balance misses"
        );
        declaration.Lead(utilization, travel, peakForce);

        thinWall = TestedRange.DeclareThinWall(declaration);
        thickWall = TestedRange.DeclareThickWall(declaration);
        fast = TestedRange.DeclareHighVelocity(declaration);
        oblique = declaration.Warning(
            "oblique_blow",
            "The impactor strikes more than 45° off the member's normal, and the model does not let it slide"
        );
        shortSpan = declaration.Warning(
            "short_span",
            "The struck member spans under 4 diameters, so its ends stiffen the dent"
        );
        lineLoadYields = declaration.Warning(
            "line_load_yields",
            "The line load alone would form a hinge at the static yield stress"
        );
        stillMoving = declaration.Warning(
            "still_moving",
            "The impactor stops with over 10% of its energy in the structure's motion, so the damage can still grow"
        );
    }

    /// <summary>Declares an output that a collapse leaves empty, and that then counts as infinite.</summary>
    public static Field Unbounded(Declaration declaration, string name, Unit unit, string description) =>
        declaration.Output(
            new Field(name, FieldKind.Number, unit, description)
            {
                Bounds = Bounds.NotNegative,
                Optional = true,
                EmptyIsInfinite = true,
            }
        );

    /// <param name="orderedMass">Of the pipes before any wall loss.</param>
    public void Write(Case values, in BlowResponse response, Impactor impactor, double orderedMass)
    {
        var collapsed = response.Collapsed;
        void SetDamage(Field field, double value) => values.SetSi(field, collapsed ? double.NaN : value);
        values[outcome] = collapsed ? 1 : 0;
        SetDamage(dent, response.Dent);
        SetDamage(displacement, response.MemberDisplacement);
        SetDamage(travel, response.TotalDisplacement);
        SetDamage(rotation, response.HingeRotation);
        SetDamage(dentUtilization, response.DentUtilization);
        SetDamage(rotationUtilization, response.RotationUtilization);
        values.SetSi(peakForce, response.PeakForce);
        values.SetSi(time, response.ResponseTime);
        values[utilization] = response.Utilization;
        values[mass] = orderedMass;
        values.SetSi(impactEnergy, impactor.Energy);
        values[energyError] = response.EnergyError;

        values.WarnIf(TestedRange.IsFast(impactor), fast);
        values.WarnIf(response.Obliquity > Math.PI / 4 + 1e-9, oblique);
        values.WarnIf(response.LineLoadYields, lineLoadYields);
        values.WarnIf(!collapsed && response.EnergyInMotion > StillMovingShare, stillMoving);
    }

    public void WarnOfPipes(Case values, in PipeFrame frame, Blow blow)
    {
        foreach (var member in frame.Members)
        {
            values.WarnIf(TestedRange.IsThin(member.Pipe), thinWall);
            values.WarnIf(TestedRange.IsThick(member.Pipe), thickWall);
        }

        var struck = frame.Members[blow.Member];
        var (from, to) = (frame.Joints[struck.From], frame.Joints[struck.To]);
        values.WarnIf(TestedRange.IsShort(struck.Pipe, double.Hypot(to.X - from.X, to.Y - from.Y)), shortSpan);
    }
}
