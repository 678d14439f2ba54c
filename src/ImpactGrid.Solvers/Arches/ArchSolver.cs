using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Arches;

internal sealed class ArchSolver : Solver
{
    private readonly ArchInputs inputs;
    private readonly Field collapseLoad,
        volume,
        mass,
        loadPerVolume,
        gap;

    public ArchSolver()
        : base("arch", "The load at which a circular steel pipe arch collapses, and how much steel it takes.")
    {
        inputs = new ArchInputs(Declaration, "[216.3x5.8, 267.4x6.0]", "{from: 10 deg, to: 90 deg, step: 10 deg}");
        collapseLoad = Declaration.Output(
            "collapse_load",
            Unit.Kilonewton,
            "Plastic collapse load, from its lower bound"
        );
        volume = Declaration.Output("volume", Unit.CubicMeter, "Volume of steel in the straight elements");
        mass = Declaration.Output("mass", Unit.Kilogram, "Mass of the arch");
        loadPerVolume = Declaration.Output(
            "load_per_volume",
            ArchChecks.KilonewtonPerCubicMeter,
            "Collapse load over volume"
        );
        gap = Declaration.Diagnostic(
            "gap",
            Unit.None,
            "Relative gap between the lower and upper bounds of the load; at most 1e-9"
        );
        Declaration.Lead(collapseLoad, loadPerVolume);
    }

    public override string Version => "1";

    public override double SecondsPerCase => 5e-6;

    public override IEnumerable<PaperCheck> Verify() => ArchChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        if (inputs.Read(values, out var arch) is { } reason)
        {
            return reason;
        }

        var collapse = arch.Collapse();
        values.SetSi(collapseLoad, collapse.Load);
        values.SetSi(volume, arch.Volume);
        values.SetSi(mass, arch.Mass);
        values.SetSi(loadPerVolume, collapse.Load / arch.Volume);
        values[gap] = collapse.Gap;
        if (working is not null)
        {
            ArchWorking.AddArch(working, arch);
            ArchWorking.AddCollapse(working, arch, dent: 0, source: "eqs. 1 to 5");
            working.Notes.Add(
                "The pipe is taken to keep its shape. A boulder dents it first: arch-impact allows for that."
            );
        }

        return null;
    }
}
