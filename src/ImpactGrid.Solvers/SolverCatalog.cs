using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers.Arches;
using ImpactGrid.Solvers.ArchImpacts;
using ImpactGrid.Solvers.BuriedPipes;
using ImpactGrid.Solvers.ConcreteBeams;
using ImpactGrid.Solvers.Dynamics;
using ImpactGrid.Solvers.Formulas;
using ImpactGrid.Solvers.Frames;
using ImpactGrid.Solvers.PipeBeams;
using ImpactGrid.Solvers.PortalFrames;
using ImpactGrid.Solvers.TestFunctions;

namespace ImpactGrid.Solvers;

/// <summary>The solvers that a process knows, by name.</summary>
public sealed class SolverCatalog(IReadOnlyList<Solver> solvers)
{
    /// <summary>An external solver's version is a hash of this many digits. A built-in one counts from 1.</summary>
    public const int ExternalVersionLength = 12;

    public static SolverCatalog BuiltIn { get; } =
        new([
            new PipeBeamSolver(),
            new ArchSolver(),
            new ArchImpactSolver(),
            new BeamDynamicSolver(),
            new ArchDynamicSolver(),
            new FrameSolver(),
            new ConcreteBeamSolver(),
            new BuriedPipeSolver(),
            new PortalFrameSolver(),
            new FormulaSolver(),
            new IshigamiSolver(),
            new SobolGSolver(),
        ]);

    public IReadOnlyList<Solver> All { get; } = solvers;

    /// <summary>Every solver with its earlier versions, which finish the runs that earlier releases began.</summary>
    public IEnumerable<Solver> EveryVersion => All.SelectMany(solver => solver.EarlierVersions.Prepend(solver));

    public Solver? Find(string name) =>
        All.FirstOrDefault(solver => solver.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="BadInputException">No solver has this name.</exception>
    public Solver Require(string name) =>
        Find(Typography.Fold(name))
        ?? throw new BadInputException(
            $"There is no solver {Suggestion.Quote(name)}. {Suggestion.For(name, All.Select(solver => solver.Name))} "
                + "A solver of your own needs --solvers FILE."
        );

    /// <summary>Whether a stored run is of a built-in solver, and not of a user's solver with the same name.</summary>
    public static bool IsBuiltIn(string name, string version) =>
        BuiltIn.Find(name) is not null && version.Length != ExternalVersionLength;

    /// <summary>A solver that is added takes the place of one with the same name.</summary>
    public SolverCatalog With(params IEnumerable<Solver> more)
    {
        var added = new SolverCatalog([.. more]);
        return new SolverCatalog([.. All.Where(solver => added.Find(solver.Name) is null), .. added.All]);
    }
}
