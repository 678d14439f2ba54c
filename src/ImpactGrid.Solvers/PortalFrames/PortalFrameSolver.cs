using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PortalFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.PortalFrames;

/// <summary>
/// A base shock on a portal frame, with the overturning effect of its weight, after Wakabayashi, Nonaka, Shibata and
/// Komura.
/// </summary>
internal sealed class PortalFrameSolver : Solver
{
    private readonly MaterialInputs materials;
    private readonly Field height;
    private readonly Field width;
    private readonly Field depth;
    private readonly Field beamMass;
    private readonly Field baseMass;
    private readonly Field velocity;
    private readonly Field strength;
    private readonly Field stiffness;
    private readonly Field postYield;
    private readonly Field yieldForce;
    private readonly Field outcome;
    private readonly Field peak;
    private readonly Field residual;
    private readonly Field rigidPlastic;
    private readonly Field yieldVelocity;
    private readonly Field overturningVelocity;
    private readonly Field velocityRatio;
    private readonly Field displacementRatio;
    private readonly Warning largeSway;
    private readonly Warning axialForce;
    private readonly Warning rebound;
    private readonly Warning printedStrength;
    private readonly Warning aluminum;
    private readonly Warning curveOnly;

    public PortalFrameSolver()
        : base(
            "portal-frame",
            "How far a portal frame sways when its base is suddenly set moving, and whether its own weight "
                + "then overturns it."
        )
    {
        height = Declaration.Input(
            "column_height",
            Unit.Millimeter,
            "Clear height of the two columns, h",
            Bounds.Positive,
            example: "150 mm"
        );
        width = Declaration.Input(
            "column_width",
            Unit.Millimeter,
            "Of a column's rectangle, across the sway, B",
            Bounds.Positive,
            example: "[10 mm, 14 mm]"
        );
        depth = Declaration.Input(
            "column_depth",
            Unit.Millimeter,
            "Of the same, along the sway, D",
            Bounds.Positive,
            example: "1.6 mm"
        );
        beamMass = Declaration.Input(
            "beam_mass",
            Unit.Kilogram,
            "Of the rigid beam and all that it carries",
            Bounds.Positive,
            example: "3.55 kg"
        );
        baseMass = Declaration.Input(
            "base_mass",
            Unit.Kilogram,
            "Of a base that is free to move; left out, it is the ground",
            Bounds.Positive,
            optional: true
        );
        velocity = Declaration.Input(
            "velocity",
            Unit.MeterPerSecond,
            "The base's sudden speed, V0",
            Bounds.NotNegative,
            example: "{from: 0.2 m/s, to: 1.6 m/s, step: 0.2 m/s}"
        );
        strength = Declaration.Choice(
            "strength",
            "H0 where the two lines of eq. 7 meet, or as the paper prints it",
            "continuous",
            "as-printed"
        );
        materials = new MaterialInputs(Declaration);

        stiffness = Declaration.Magnitude(
            "stiffness",
            Unit.KilonewtonPerMeter,
            "Sway stiffness less the effect of the beam's weight, K"
        );
        postYield = Declaration.Output("post_yield_ratio", Unit.None, "Slope after yield over K, β");
        yieldForce = Declaration.Magnitude("yield_force", Unit.Kilonewton, "H0");
        outcome = Declaration.Output(
            new Field("outcome", FieldKind.Choice, Unit.None, "How the frame ends")
            {
                Choices = ["elastic", "plastic", "overturned"],
            }
        );
        peak = Sway("max_displacement", "Largest sway; empty when overturned");
        residual = Sway("residual_displacement", "Permanent sway, δ; empty when overturned");
        rigidPlastic = Declaration.Magnitude(
            "rigid_plastic_displacement",
            Unit.Millimeter,
            "Sway of a rigid-plastic frame of strength H0, δ*"
        );
        yieldVelocity = Declaration.Magnitude(
            "yield_velocity",
            Unit.MeterPerSecond,
            "Base speed above which the columns yield"
        );
        overturningVelocity = Declaration.Magnitude(
            "overturning_velocity",
            Unit.MeterPerSecond,
            "Base speed from which the frame falls; empty for β ≥ 0",
            optional: true
        );
        velocityRatio = Declaration.Magnitude(
            "velocity_ratio",
            Unit.None,
            "V̄0, the speed over the overturning speed; empty for β ≥ 0",
            optional: true
        );
        displacementRatio = Declaration.Output(
            new Field(
                "displacement_ratio",
                FieldKind.Number,
                Unit.None,
                "δ̄, the permanent sway over that at which it falls; empty for β ≥ 0 or overturned"
            )
            {
                Optional = true,
                InfiniteWith = peak,
            }
        );
        Declaration.Lead(peak);

        largeSway = Declaration.Warning(
            "large_sway",
            "The sway is over a fifth of the height, and the method assumes small displacements"
        );
        axialForce = Declaration.Warning(
            "high_axial_force",
            "The beam's weight is over a tenth of the columns' yield force, and the method does not reduce M0 for it"
        );
        rebound = Declaration.Warning(
            "rebound_may_yield",
            "With β above 0 the frame swings back past its yield force, and the method keeps that swing elastic"
        );
        printedStrength = Declaration.Warning(
            "printed_strength",
            "The printed H0 is above the force at the elastic limit, which is on the unsafe side"
        );
        aluminum = Declaration.Warning(
            "aluminum_overrated",
            "The bilinear fit can overrate aluminum: specimen A1015 moved far more than this theory gives"
        );
        curveOnly = Declaration.Warning(
            "static_curve_only",
            "hardening_ratio and rounding_constant change no output; the shock uses the slopes and the intercept"
        );

        Field Sway(string name, string description) =>
            Declaration.Output(
                new Field(name, FieldKind.Number, Unit.Millimeter, description)
                {
                    Optional = true,
                    EmptyIsInfinite = true,
                }
            );
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-6;

    public override IEnumerable<PaperCheck> Verify() => PortalFrameChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var frame = new PortalFrame
        {
            Material = materials.Read(values),
            ColumnHeight = values.Si(height),
            ColumnWidth = values.Si(width),
            ColumnDepth = values.Si(depth),
            BeamMass = values.Si(beamMass),
            BaseMass = values.Has(baseMass) ? values.Si(baseMass) : double.PositiveInfinity,
            Strength = (FrameStrength)values[strength],
        };
        if (frame.Impossibility is { } reason)
        {
            return reason;
        }

        var response = frame.Shock(values.Si(velocity));
        values.SetSi(stiffness, frame.Stiffness);
        values[postYield] = frame.PostYieldRatio;
        values.SetSi(yieldForce, frame.YieldForce);
        values[outcome] = (int)response.Outcome;
        values.SetSi(peak, response.MaxDisplacement ?? double.NaN);
        values.SetSi(residual, response.ResidualDisplacement ?? double.NaN);
        values.SetSi(rigidPlastic, response.RigidPlasticDisplacement);
        values.SetSi(yieldVelocity, frame.YieldVelocity);
        values.SetSi(overturningVelocity, frame.OverturningVelocity ?? double.NaN);
        values[velocityRatio] = response.VelocityRatio ?? double.NaN;
        values[displacementRatio] = response.DisplacementRatio ?? double.NaN;

        values.WarnIf(response.MaxDisplacement > frame.ColumnHeight / 5, largeSway);
        values.WarnIf(
            frame.BeamWeight > 0.1 * 2 * frame.ColumnWidth * frame.ColumnDepth * frame.Material.YieldStress,
            axialForce
        );
        values.WarnIf(response.Outcome == FrameOutcome.Plastic && values[postYield] > 0, rebound);
        values.WarnIf(frame.Strength == FrameStrength.AsPrinted && values[postYield] < 0, printedStrength);
        values.WarnIf(materials.IsAluminum(values), aluminum);
        values.WarnIf(materials.HasOwnCurve(values), curveOnly);
        if (working is not null)
        {
            PortalFrameWorking.Write(working, frame, values.Si(velocity), response);
        }

        return null;
    }
}
