using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>Gives back the study of a stored run, to go on with it.</summary>
public static class StoredStudies
{
    /// <summary>From the text, files and seed in the database. No file on disk is read.</summary>
    public static Study Load(ResultStore store, StoredRun run, SolverCatalog catalog)
    {
        var solver = catalog.Find(run.Solver)
            ?? throw new BadInputException(
                $"run {run.Number} needs the solver {run.Solver}. Name the file that defines it with --solvers."
            );
        return solver.AtVersion(run.SolverVersion) is { } runsOwn
            ? Checked(
                StudyReader.Read(store.Runs.SourceOf(run), new SolverCatalog([runsOwn]), run.Seed, long.MaxValue),
                run
            )
            : throw new BadInputException(
                $"run {run.Number} was made with version {run.SolverVersion} of {run.Solver}, and this is "
                    + $"version {solver.Version}. "
                    + "Results of two versions never share a run: run the study again."
            );
    }

    /// <summary>
    /// A study just read from its file has picked a seed of its own, which must give way to the run's. So must
    /// its solver's version and the order of its lists, where an earlier release began the run.
    /// </summary>
    public static Study WithSeedOf(StoredRun run, Study study) =>
        Checked(
            study.Seed == run.Seed
            && study.Solver.Version == run.SolverVersion
            && study.Layout.Design.SortsLists == run.Layout.Design.SortsLists
                ? study
                : StudyReader.Read(
                    study.Source with
                    {
                        ListsAsTyped = !run.Layout.Design.SortsLists,
                    },
                    new SolverCatalog([study.Solver.AtVersion(run.SolverVersion) ?? study.Solver]),
                    run.Seed,
                    long.MaxValue
                ),
            run
        );

    private static Study Checked(Study study, StoredRun run) =>
        RowPacking.Signature(study.Layout) == RowPacking.Signature(run.Layout)
            ? study
            : throw new OperationFailedException(
                $"ImpactGrid {run.ProductVersion} began run {run.Number} with other columns than this version "
                    + "makes. Run the study again with --fresh."
            );
}
