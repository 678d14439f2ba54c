using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.ArchImpacts;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Solvers.Arches;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.ArchImpacts;

internal sealed class ArchImpactSolver : Solver
{
    private readonly ArchInputs inputs;
    private readonly ImpactInputs impact;
    private readonly ImpactOutputs outputs;
    private readonly Field strainRate;
    private readonly Warning largeDisplacement;

    // Null in version 1.
    private readonly DamageOutputs? damage;
    private readonly Warning? archMoves;

    public ArchImpactSolver(int version = 2)
        : base(
            "arch-impact",
            "A first estimate of how far a boulder dents a steel pipe arch. It is unsafe once the arch moves."
        )
    {
        Version = $"{version}";
        inputs = new ArchInputs(Declaration, "[318.5x10.3, 355.6x12.7]", "{from: 30 deg, to: 90 deg, step: 15 deg}");
        impact = new ImpactInputs(Declaration, "[5 m/s, 8 m/s]");
        strainRate = Declaration.Choice(
            "strain_rate",
            "Dynamic yield stress: 1.2 times the static, or static",
            "constant",
            "none"
        );
        outputs = new ImpactOutputs(Declaration, "arch");
        Declaration.Lead(outputs.Leading);
        largeDisplacement = Declaration.Warning(
            "large_displacement",
            "The arch's displacement, or the allowed one, is over a fifth of the rise, so its shape changes too much"
        );
        if (version >= 2)
        {
            Declaration.BeginVersion(2);
            inputs.AddWallLoss(Declaration);
            damage = new DamageOutputs(Declaration);
            archMoves = Declaration.Warning(
                "arch_moves",
                "The arch moves, and this method then errs on the unsafe side; size it with arch-dynamic"
            );
        }
    }

    public override string Version { get; }

    public override IEnumerable<Solver> EarlierVersions => Version == "1" ? [] : [new ArchImpactSolver(version: 1)];

    public override double SecondsPerCase => 3e-5;

    public override IEnumerable<PaperCheck> Verify() => ArchImpactChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        if (inputs.Read(values, out var arch) is { } reason)
        {
            return reason;
        }

        var model = new ArchImpact(arch)
        {
            StrainRate = values[strainRate] == 0 ? StrainRate.Constant : StrainRate.None,
            Limits = impact.Limits(values),
        };
        var impactor = impact.Impactor(values);
        var response = model.Strike(impactor);
        var (mass, ordered) = (arch.Mass, inputs.AsOrdered(values, arch));
        outputs.Write(values, response, ordered.Pipe == arch.Pipe ? mass : ordered.Mass);
        damage?.Write(values, response, arch.Pipe, model.Limits, impactor);
        outputs.WarnOutsideTests(values, arch.Pipe, arch.Span, mass, impactor);
        values.WarnIf(response.MemberDisplacement > 0, archMoves);
        values.WarnIf(
            Math.Max(response.MemberDisplacement, response.AllowedDisplacement) > arch.Rise / 5,
            largeDisplacement
        );
        if (working is not null)
        {
            SectionWorking.AddWallLoss(working, ordered.Pipe, arch.Pipe);
            Explain(working, model, impactor, response);
        }

        return null;
    }

    private static void Explain(Working working, ArchImpact model, Impactor impactor, ImpactResponse response)
    {
        var arch = model.Arch with { YieldStress = response.BendingStress };
        working.Notes.Add(
            "This coupling of Hoshikawa's dent with Mihara's arch is ours, and no test has validated it. "
                + "It keeps the arch rigid and in its first shape, which arch-dynamic does not."
        );
        working.Notes.Add("Equation numbers are those of Hoshikawa et al., unless they name Mihara.");
        working.Add(
            "σ",
            "Dynamic yield stress",
            arch.YieldStress,
            Unit.Megapascal,
            model.StrainRate == StrainRate.Constant ? "1.2 σ_y" : "σ_y"
        );
        ArchWorking.AddArch(working, arch);
        ImpactWorking.AddDentLaw(working, response, impactor);
        var modulus = DentedSection.PlasticModulus(DentShape.Ellipse, arch.Pipe, response.LimitDent, impactor.Diameter);
        working.Add(
            "Z(δ0)",
            "Plastic modulus of the dented section",
            modulus,
            SectionWorking.CubicCentimeter,
            "eqs. 9 to 11"
        );
        ArchWorking.AddCollapse(working, arch, response.LimitDent, "Mihara's eqs. 1 to 5");
        ImpactWorking.AddEnergyBalance(working, response, arch.Pipe, model.Limits, "θ_a / (θ/δ)");
        working.Curves.Add(ImpactWorking.LoadDisplacement(response));
        working.Curves.Add(ImpactWorking.TimeHistory(response));
    }
}
