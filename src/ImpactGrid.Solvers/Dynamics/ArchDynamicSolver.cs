using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Arches;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Dynamics;

internal sealed class ArchDynamicSolver : Solver
{
    private readonly Field span;
    private readonly Field rise;
    private readonly Field support;
    private readonly StruckSpan arch;

    public ArchDynamicSolver()
        : base("arch-dynamic", "How a steel pipe arch stops a boulder, followed in time with large displacements.")
    {
        var pipe = new PipeInputs(Declaration, "[318.5x10.3, 355.6x12.7]");
        span = Declaration.Input(
            "span",
            Unit.Millimeter,
            "Distance between the supports, L",
            Bounds.Positive,
            example: "6 m"
        );
        rise = new ArchShapeInputs(Declaration, span, "{from: 30 deg, to: 90 deg, step: 15 deg}").Rise;
        support = Declaration.Choice("support", "How both ends are held", "fixed", "pinned");
        arch = new StruckSpan(
            Declaration,
            pipe,
            "Where the impactor strikes downward, as a share of the arc from the left",
            "[5 m/s, 8 m/s]"
        );
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-4;

    public override IEnumerable<PaperCheck> Verify() => DynamicChecks.OfArches();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var ends = values.Text(support) == "fixed" ? JointSupport.Fixed : JointSupport.Pinned;
        return arch.Solve(values, ends, new FrameJoint(values.Si(span), 0, ends), values.Si(rise), working);
    }
}
