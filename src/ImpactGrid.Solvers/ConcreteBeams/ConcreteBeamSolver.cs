using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.ConcreteBeams;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.ConcreteBeams;

/// <summary>A short pulse on a reinforced or prestressed concrete beam, after Ueda and Kojima (1982).</summary>
internal sealed class ConcreteBeamSolver : Solver
{
    public static readonly Unit Rigidity = new("kN*m2", 1e3);

    // Where 400 MPa bars yield, and where concrete nears its strength.
    private const double ElasticStrain = 0.002;

    private readonly SectionInputs sections;
    private readonly Field span,
        rigidity,
        massPerLength,
        damping,
        impactorMass,
        velocity,
        shape,
        duration,
        modes,
        position,
        designLoad;
    private readonly Field period,
        stiffness,
        peakForce,
        deflection,
        equivalentLoad,
        equivalentMoment,
        moment,
        shear,
        utilization;
    private readonly Field effectiveRigidity,
        crackingMoment,
        steelStrain,
        concreteStrain;
    private readonly Warning longPulse,
        heavyImpactor,
        notConverging,
        largeStrain;

    public ConcreteBeamSolver()
        : base(
            "concrete-beam",
            "How far a short blow deflects a reinforced or prestressed concrete beam, and the static load "
                + "that does the same."
        )
    {
        var d = Declaration;
        span = d.Input("span", Unit.Millimeter, "Between the simple supports, l", Bounds.Positive, example: "1100 mm");
        rigidity = d.Input(
            "flexural_rigidity",
            Rigidity,
            "EI of the cracked beam; or give the section",
            Bounds.Positive,
            example: "363 kN*m2",
            optional: true
        );
        massPerLength = d.Input(
            "mass_per_length",
            new Unit("kg/m", 1),
            "μ; a section gives it if left out",
            Bounds.Positive,
            example: "68.9 kg/m",
            optional: true
        );
        sections = new SectionInputs(d, rigidity, massPerLength);
        damping = d.Input(
            "damping_ratio",
            Unit.None,
            "h, in every mode; the paper found 0.05 to 0.10",
            new Bounds(0, 1, ExcludesMax: true),
            0.05,
            "[0.05, 0.1]"
        );
        var sphere = d.Input(
            "impactor_diameter",
            Unit.Millimeter,
            "Diameter of a spherical boulder, for its mass",
            Bounds.Positive,
            optional: true
        );
        impactorMass = ImpactorInputs.Mass(d, sphere, "30 kg");
        d.OneOf(impactorMass, sphere);
        velocity = ImpactorInputs.Velocity(d, "{from: 1 m/s, to: 4 m/s, step: 0.5 m/s}");
        shape = d.Choice(
            "pulse",
            "How the force varies in time; each carries the impactor's momentum",
            "impulse",
            "half-sine",
            "triangle",
            "rectangle"
        );
        duration = d.Input(
            "pulse_duration",
            Unit.Millisecond,
            "τ; under impulse it only decides the warning long_pulse",
            Bounds.Positive,
            1
        );
        modes = d.Input(
            new Field("modes", FieldKind.Integer, Unit.None, "How many modes are summed")
            {
                Bounds = new(1, ModalBeam.MaxModes),
                Default = 1,
            }
        );
        position = d.Input(
            "load_position",
            Unit.None,
            "Where the blow lands, as a share of the span, p",
            new Bounds(0, 1, true, true),
            0.5
        );
        designLoad = d.Input(
            "design_load",
            Unit.Kilonewton,
            "The static load that the beam may carry there",
            Bounds.Positive,
            example: "50 kN",
            optional: true
        );

        period = d.Magnitude("period", Unit.Millisecond, "Of the first mode, T1");
        stiffness = d.Magnitude("modal_stiffness", Unit.KilonewtonPerMeter, "Of the first mode, k1");
        peakForce = d.Magnitude("peak_force", Unit.Kilonewton, "Of the pulse; empty under impulse", optional: true);
        deflection = d.Magnitude("max_deflection", Unit.Millimeter, "Largest downward deflection under the load");
        equivalentLoad = d.Magnitude(
            "equivalent_static_load",
            Unit.Kilonewton,
            "The static load that deflects the first mode as far"
        );
        equivalentMoment = d.Magnitude("equivalent_moment", Unit.KilonewtonMeter, "Moment under that static load, Ma");
        moment = d.Magnitude(
            "max_moment",
            Unit.KilonewtonMeter,
            "Largest moment of the summed modes, anywhere on the span"
        );
        shear = d.Magnitude("max_shear", Unit.Kilonewton, "Largest shear of the summed modes, anywhere on the span");
        utilization = d.Magnitude(
            "utilization",
            Unit.None,
            "Equivalent static load over design_load; empty without one",
            optional: true
        );
        effectiveRigidity = d.Magnitude(
            "effective_rigidity",
            Rigidity,
            "Section: Branson's Ec·Ie under this blow",
            optional: true
        );
        crackingMoment = d.Magnitude("cracking_moment", Unit.KilonewtonMeter, "Section: Mcr", optional: true);
        steelStrain = d.Output(
            "steel_strain",
            Unit.None,
            "Section: stretch of the steel from the larger of the two moments",
            optional: true
        );
        concreteStrain = d.Magnitude(
            "concrete_strain",
            Unit.None,
            "Section: shortening of the top face from the same",
            optional: true
        );

        d.Lead(deflection, utilization);

        longPulse = d.Warning(
            "long_pulse",
            "The pulse lasts over a quarter of the period, so impulse overstates the response; choose a shape"
        );
        heavyImpactor = d.Warning(
            "heavy_impactor",
            "The impactor is heavier than the beam, and the method leaves its mass out of the vibration"
        );
        notConverging = d.Warning(
            "forces_do_not_converge",
            "Under impulse, max_moment and max_shear keep growing as modes are added; choose a shape"
        );
        largeStrain = d.Warning(
            "large_strain",
            "A strain is over 0.002, so the steel or the concrete may no longer be elastic"
        );
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-4;

    public override IEnumerable<PaperCheck> Verify() => ConcreteBeamChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        try
        {
            var section = values.Has(rigidity) ? null : sections.Read(values);
            return section?.Impossibility ?? Strike(values, section, working);
        }
        catch (ArithmeticException fault)
        {
            return fault.Message;
        }
    }

    private string? Strike(Case values, ConcreteSection? section, Working? working)
    {
        var pulse = new Pulse(
            values.Si(impactorMass) * values.Si(velocity),
            (PulseShape)values[shape],
            values.Si(duration)
        );
        var beam = new ModalBeam
        {
            Span = values.Si(span),
            FlexuralRigidity = section is null ? values.Si(rigidity) : section.ConcreteModulus * section.GrossInertia,
            MassPerLength = values.Si(massPerLength),
            DampingRatio = values[damping],
            Modes = (int)values[modes],
            LoadPosition = values[position],
        };
        beam = section?.Crack(beam, pulse) ?? beam;
        var response = beam.Respond(pulse);

        values.SetSi(period, beam.Period);
        values.SetSi(stiffness, beam.ModalStiffness);
        values.SetSi(peakForce, pulse.PeakForce ?? double.NaN);
        values.SetSi(deflection, response.MaxDeflection);
        values.SetSi(equivalentLoad, response.EquivalentStaticLoad);
        values.SetSi(equivalentMoment, response.EquivalentMoment);
        values.SetSi(moment, response.MaxMoment);
        values.SetSi(shear, response.MaxShear);
        values[utilization] = response.EquivalentStaticLoad / values.Si(designLoad);
        if (section is not null)
        {
            values.SetSi(effectiveRigidity, beam.FlexuralRigidity);
            values.SetSi(crackingMoment, section.CrackingMoment);
            (values[steelStrain], values[concreteStrain]) = section.Strains(
                Math.Max(response.EquivalentMoment, response.MaxMoment)
            );
            values.WarnIf(values[steelStrain] > ElasticStrain || values[concreteStrain] > ElasticStrain, largeStrain);
        }

        values.WarnIf(pulse.Shape == PulseShape.Impulse && pulse.Duration > beam.Period / 4, longPulse);
        values.WarnIf(values.Si(impactorMass) > beam.MassPerLength * beam.Span, heavyImpactor);
        values.WarnIf(pulse.Shape == PulseShape.Impulse && beam.Modes > 1, notConverging);
        if (working is not null)
        {
            ConcreteBeamWorking.Write(working, section, beam, pulse, response);
        }

        return null;
    }
}
