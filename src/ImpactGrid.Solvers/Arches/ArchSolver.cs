using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Arches;

internal sealed class ArchSolver : Solver
{
    private readonly ArchInputs inputs;
    private readonly Field collapseLoad;
    private readonly Field volume;
    private readonly Field mass;
    private readonly Field loadPerVolume;
    private readonly Field gap;

    // Null in version 1.
    private readonly Warning? thickWall;
    private readonly Warning? shortSpan;

    public ArchSolver(int version = 2)
        : base("arch", "The load at which a circular steel pipe arch collapses, and how much steel it takes.")
    {
        Version = $"{version}";
        inputs = new ArchInputs(Declaration, "[216.3x5.8, 267.4x6.0]", "{from: 10 deg, to: 90 deg, step: 10 deg}");
        collapseLoad = Declaration.Magnitude(
            "collapse_load",
            Unit.Kilonewton,
            "Plastic collapse load, from its lower bound"
        );
        volume = Declaration.Magnitude("volume", Unit.CubicMeter, "Volume of steel in the straight elements");
        mass = Declaration.Magnitude("mass", Unit.Kilogram, "Mass of the arch");
        loadPerVolume = Declaration.Magnitude(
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
        if (version >= 2)
        {
            Declaration.BeginVersion(2);
            inputs.AddWallLoss(Declaration);
            thickWall = Declaration.Warning(
                "thick_wall",
                "D/t is under 19, thicker than any pipe whose strength under a boulder was tested"
            );
            shortSpan = Declaration.Warning(
                "short_span",
                "The span is under 4 diameters, so shear matters, which the method leaves out"
            );
        }
    }

    public override string Version { get; }

    public override IEnumerable<Solver> EarlierVersions => Version == "1" ? [] : [new ArchSolver(version: 1)];

    public override double SecondsPerCase => 5e-6;

    public override IEnumerable<PaperCheck> Verify() => ArchChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        if (inputs.Read(values, out var arch) is { } reason)
        {
            return reason;
        }

        var collapse = arch.Collapse();
        var ordered = inputs.AsOrdered(values, arch);
        values.SetSi(collapseLoad, collapse.Load);
        values.SetSi(volume, ordered.Volume);
        values.SetSi(mass, ordered.Mass);
        values.SetSi(loadPerVolume, collapse.Load / ordered.Volume);
        values[gap] = collapse.Gap;
        values.WarnIf(TestedRange.IsThick(arch.Pipe), thickWall);
        values.WarnIf(TestedRange.IsShort(arch.Pipe, arch.Span), shortSpan);
        if (working is not null)
        {
            SectionWorking.AddWallLoss(working, ordered.Pipe, arch.Pipe);
            ArchWorking.AddArch(working, arch);
            ArchWorking.AddCollapse(working, arch, dent: 0, source: "eqs. 1 to 5");
            working.Notes.Add(
                "The pipe is taken to keep its shape. A boulder dents it first: arch-dynamic allows for that."
            );
        }

        return null;
    }
}
