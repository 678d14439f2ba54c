using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Dynamics;

internal sealed class BeamDynamicSolver : Solver
{
    private readonly Field span;
    private readonly Field support;
    private readonly Field axial;
    private readonly StruckSpan beam;

    public BeamDynamicSolver()
        : base("beam-dynamic", "How a steel pipe beam stops a boulder, followed in time with large displacements.")
    {
        var pipe = new PipeInputs(Declaration, "[355.6x12.7, 406.4x12.7]");
        span = Declaration.Input("span", Unit.Millimeter, "Length of the beam, L", Bounds.Positive, example: "4 m");
        support = Declaration.Choice(
            "support",
            "How the ends are held; a cantilever is fixed at the left and free at the right",
            "fixed",
            "simple",
            "cantilever"
        );
        axial = Declaration.Choice(
            "axial",
            "Whether the right support slides along the beam; a cantilever has none",
            "free",
            "held"
        );
        beam = new StruckSpan(
            Declaration,
            pipe,
            "Where the impactor strikes, as a share of the span from the left",
            "{from: 2 m/s, to: 10 m/s, step: 2 m/s}"
        );
    }

    public override string Version => "1";

    public override double SecondsPerCase => 2e-4;

    public override IEnumerable<PaperCheck> Verify() => DynamicChecks.OfBeams();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var slides = values.Text(axial) == "free";
        var (left, right) = values.Text(support) switch
        {
            "fixed" => (JointSupport.Fixed, slides ? JointSupport.Guided : JointSupport.Fixed),
            "simple" => (JointSupport.Pinned, slides ? JointSupport.Roller : JointSupport.Pinned),
            _ => (JointSupport.Fixed, JointSupport.None),
        };
        return beam.Solve(values, left, new FrameJoint(values.Si(span), 0, right), rise: 0, working);
    }
}
