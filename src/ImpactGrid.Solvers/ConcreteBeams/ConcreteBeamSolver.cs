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
    private readonly Field span;
    private readonly Field rigidity;
    private readonly Field massPerLength;
    private readonly Field damping;
    private readonly Field impactorMass;
    private readonly Field velocity;
    private readonly Field shape;
    private readonly Field duration;
    private readonly Field modes;
    private readonly Field position;
    private readonly Field designLoad;
    private readonly Field period;
    private readonly Field stiffness;
    private readonly Field peakForce;
    private readonly Field deflection;
    private readonly Field equivalentLoad;
    private readonly Field equivalentMoment;
    private readonly Field moment;
    private readonly Field shear;
    private readonly Field utilization;
    private readonly Field effectiveRigidity;
    private readonly Field crackingMoment;
    private readonly Field steelStrain;
    private readonly Field concreteStrain;
    private readonly Warning longPulse;
    private readonly Warning heavyImpactor;
    private readonly Warning notConverging;
    private readonly Warning largeStrain;

    public ConcreteBeamSolver()
        : base(
            "concrete-beam",
            "How far a short blow deflects a reinforced or prestressed concrete beam, and the static load "
                + "that does the same."
        )
    {
        span = Declaration.Input(
            "span",
            Unit.Millimeter,
            "Between the simple supports, l",
            Bounds.Positive,
            example: "1100 mm"
        );
        rigidity = Declaration.Input(
            "flexural_rigidity",
            Rigidity,
            "EI of the cracked beam; or give the section",
            Bounds.Positive,
            example: "363 kN*m2",
            optional: true
        );
        massPerLength = Declaration.Input(
            "mass_per_length",
            new Unit("kg/m", 1),
            "μ; a section gives it if left out",
            Bounds.Positive,
            example: "68.9 kg/m",
            optional: true
        );
        sections = new SectionInputs(Declaration, rigidity, massPerLength);
        damping = Declaration.Input(
            "damping_ratio",
            Unit.None,
            "h, in every mode; the paper found 0.05 to 0.10",
            new Bounds(0, 1, ExcludesMax: true),
            0.05,
            "[0.05, 0.1]"
        );
        var sphere = Declaration.Input(
            "impactor_diameter",
            Unit.Millimeter,
            "Diameter of a spherical boulder, for its mass",
            Bounds.Positive,
            optional: true
        );
        impactorMass = ImpactorInputs.Mass(Declaration, sphere, "30 kg");
        Declaration.OneOf(impactorMass, sphere);
        velocity = ImpactorInputs.Velocity(Declaration, "{from: 1 m/s, to: 4 m/s, step: 0.5 m/s}");
        shape = Declaration.Choice(
            "pulse",
            "How the force varies in time; each carries the impactor's momentum",
            "impulse",
            "half-sine",
            "triangle",
            "rectangle"
        );
        duration = Declaration.Input(
            "pulse_duration",
            Unit.Millisecond,
            "τ; under impulse it only decides the warning long_pulse",
            Bounds.Positive,
            1
        );
        modes = Declaration.Input(
            new Field("modes", FieldKind.Integer, Unit.None, "How many modes are summed")
            {
                Bounds = new(1, ModalBeam.MaxModes),
                Default = 1,
            }
        );
        position = Declaration.Input(
            "load_position",
            Unit.None,
            "Where the blow lands, as a share of the span, p",
            new Bounds(0, 1, true, true),
            0.5
        );
        designLoad = Declaration.Input(
            "design_load",
            Unit.Kilonewton,
            "The static load that the beam may carry there",
            Bounds.Positive,
            example: "50 kN",
            optional: true
        );

        period = Declaration.Magnitude("period", Unit.Millisecond, "Of the first mode, T1");
        stiffness = Declaration.Magnitude("modal_stiffness", Unit.KilonewtonPerMeter, "Of the first mode, k1");
        peakForce = Declaration.Magnitude(
            "peak_force",
            Unit.Kilonewton,
            "Of the pulse; empty under impulse",
            optional: true
        );
        deflection = Declaration.Magnitude(
            "max_deflection",
            Unit.Millimeter,
            "Largest downward deflection under the load"
        );
        equivalentLoad = Declaration.Magnitude(
            "equivalent_static_load",
            Unit.Kilonewton,
            "The static load that deflects the first mode as far"
        );
        equivalentMoment = Declaration.Magnitude(
            "equivalent_moment",
            Unit.KilonewtonMeter,
            "Moment under that static load, Ma"
        );
        moment = Declaration.Magnitude(
            "max_moment",
            Unit.KilonewtonMeter,
            "Largest moment of the summed modes, anywhere on the span"
        );
        shear = Declaration.Magnitude(
            "max_shear",
            Unit.Kilonewton,
            "Largest shear of the summed modes, anywhere on the span"
        );
        utilization = Declaration.Magnitude(
            "utilization",
            Unit.None,
            "Equivalent static load over design_load; empty without one",
            optional: true
        );
        effectiveRigidity = Declaration.Magnitude(
            "effective_rigidity",
            Rigidity,
            "Section: Branson's Ec·Ie under this blow",
            optional: true
        );
        crackingMoment = Declaration.Magnitude("cracking_moment", Unit.KilonewtonMeter, "Section: Mcr", optional: true);
        steelStrain = Declaration.Output(
            "steel_strain",
            Unit.None,
            "Section: stretch of the steel from the larger of the two moments",
            optional: true
        );
        concreteStrain = Declaration.Magnitude(
            "concrete_strain",
            Unit.None,
            "Section: shortening of the top face from the same",
            optional: true
        );

        Declaration.Lead(deflection, utilization);

        longPulse = Declaration.Warning(
            "long_pulse",
            "The pulse lasts over a quarter of the period, so impulse overstates the response; choose a shape"
        );
        heavyImpactor = Declaration.Warning(
            "heavy_impactor",
            "The impactor is heavier than the beam, and the method leaves its mass out of the vibration"
        );
        notConverging = Declaration.Warning(
            "forces_do_not_converge",
            "Under impulse, max_moment and max_shear keep growing as modes are added; choose a shape"
        );
        largeStrain = Declaration.Warning(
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
            working.Governing = "the equivalent static load, against the design load";
            ConcreteBeamWorking.Write(working, section, beam, pulse, response);
            if (section is not null)
            {
                working.Notes.Add(
                    "A real beam can be much softer than its section: the paper's RA1 had 45% of this method's EI, "
                        + "which means half as much deflection again. "
                        + "Give a measured flexural_rigidity if you have one."
                );
            }
        }

        return null;
    }
}
