using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.PipeBeams;

internal sealed class PipeBeamSolver : Solver
{
    /// <summary>The case that this thread solved last. See <see cref="Strike"/>.</summary>
    [ThreadStatic]
    private static (PipeBeam Beam, double ImpactorDiameter, ImpactResponse Response) last;

    private readonly PipeInputs pipe;
    private readonly SteelInputs steel;
    private readonly ImpactInputs impact;
    private readonly ImpactOutputs outputs;

    /// <summary>Null in version 1.</summary>
    private readonly DamageOutputs? damage;
    private readonly Field span;
    private readonly Field position;
    private readonly Field support;
    private readonly Field section;
    private readonly Field dentLaw;
    private readonly Field strainRate;
    private readonly Field responseTime;

    public PipeBeamSolver(int version = 2)
        : base(
            "pipe-beam",
            "How far a boulder dents and bends a steel pipe beam, and how much of its capacity that uses."
        )
    {
        Version = $"{version}";
        pipe = new PipeInputs(Declaration, "[406.4x12.7, 508x19]");
        span = Declaration.Input("span", Unit.Millimeter, "Span of the beam, L", Bounds.Positive, example: "2 m");
        steel = new SteelInputs(Declaration, "STK490");
        impact = new ImpactInputs(Declaration, "{from: 2 m/s, to: 10 m/s, step: 2 m/s}");
        position = Declaration.Input(
            "load_position",
            Unit.None,
            "Where the impactor strikes, as a share of the span",
            new Bounds(0, 1, ExcludesMin: true, ExcludesMax: true),
            0.5
        );

        // The words of each choice are in the order of its enum.
        support = Declaration.Choice("support", "How both ends are held", "fixed", "simple");
        section = Declaration.Choice(
            "section",
            "Shape of the dented section; the gourd is our reconstruction",
            "ellipse",
            "half-moon",
            "cut-circle",
            "gourd"
        );
        dentLaw = Declaration.Choice("dent_law", "Constants of the load-dent relation", "hoshikawa", "ellinas");
        strainRate = Declaration.Choice(
            "strain_rate",
            "Dynamic yield stress: 1.2 times the static, from the strain rates, or static",
            "constant",
            "computed",
            "none"
        );

        outputs = new ImpactOutputs(Declaration, "beam");
        Declaration.Lead(outputs.Leading);
        responseTime = Declaration.Magnitude("response_time", Unit.Millisecond, "Time from contact to rest");
        if (version >= 2)
        {
            Declaration.BeginVersion(2);
            pipe.AddWallLoss(Declaration);
            damage = new DamageOutputs(Declaration);
        }
    }

    public override string Version { get; }

    public override IEnumerable<Solver> EarlierVersions => Version == "1" ? [] : [new PipeBeamSolver(version: 1)];

    public override double SecondsPerCase => 5e-7;

    public override IEnumerable<PaperCheck> Verify() => PipeBeamChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        if (pipe.FindImpossible(values) is { } reason)
        {
            return reason;
        }

        var beam = new PipeBeam(pipe.Read(values), values.Si(span), values.Si(steel.YieldStress))
        {
            LoadPosition = values[position],
            Support = (BeamSupport)values[support],
            Section = (DentShape)values[section],
            DentLaw = (DentLaw)values[dentLaw],
            StrainRate = (StrainRate)values[strainRate],
            Limits = impact.Limits(values),
            DentMayAddStrength = damage is null,
        };
        var impactor = impact.Impactor(values);
        var response = Strike(beam, impactor);
        outputs.Write(values, response, pipe.ReadAsOrdered(values).MassPerLength * beam.Span);
        damage?.Write(values, response, beam.Pipe, beam.Limits, impactor);
        outputs.WarnOutsideTests(values, beam.Pipe, beam.Span, beam.Mass, impactor);
        values.SetSi(responseTime, response.ResponseTime);
        if (working is not null)
        {
            SectionWorking.AddWallLoss(working, pipe.ReadAsOrdered(values), beam.Pipe);
            PipeBeamWorking.Fill(working, beam, impactor, response);
        }

        return null;
    }

    /// <summary>
    /// Neighbors in a sweep often differ only in speed or mass, and finding the limit dent is half the cost of a case.
    /// It is reused only for the very same inputs, so the result has the same bits either way.
    /// </summary>
    private static ImpactResponse Strike(PipeBeam beam, Impactor impactor)
    {
        ref var known = ref last;
        if (known.ImpactorDiameter == impactor.Diameter && known.Beam == beam && beam.StrainRate != StrainRate.Computed)
        {
            return known.Response.Under(impactor);
        }

        known = (beam, impactor.Diameter, beam.Strike(impactor));
        return known.Response;
    }
}
