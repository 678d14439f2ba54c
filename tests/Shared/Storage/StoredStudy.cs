using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Testing;

/// <summary>Solves a study straight into a store, with no coordinator in between.</summary>
internal static class StoredStudy
{
    public static Study Read(string yaml, SolverCatalog? solvers = null) =>
        StudyReader.Read(new StudySource("study.yaml", yaml, []), solvers ?? SolverCatalog.BuiltIn, pickedSeed: null);

    public static StoredRun Solve(this ResultStore store, string yaml, SolverCatalog? solvers = null) =>
        store.Solve(Read(yaml, solvers));

    /// <param name="stopAfter">Leaves the run unfinished after about this many cases.</param>
    public static StoredRun Solve(this ResultStore store, Study study, long stopAfter = long.MaxValue) =>
        store.Solve(store.Lifecycle.Create(study, new RunOrigin()), study, stopAfter);

    public static StoredRun Solve(
        this ResultStore store,
        StoredRun run,
        Study study,
        long stopAfter = long.MaxValue,
        bool failAll = false
    )
    {
        var (runner, design) = (new CaseRunner(study), study.Design as AdaptiveDesign);
        var search = design?.Start(run.Layout, run.StartingDesigns);
        using var ledger = store.OpenLedger(run);
        for (var done = 0L; done < stopAfter;)
        {
            var points = search?.Ask() ?? [];
            var count = design is null
                ? (int)Math.Min(50_000, Math.Min(study.Design.Count, stopAfter) - done)
                : points.Length / design.Width;
            if (count == 0)
            {
                store.Lifecycle.Complete(run, done);
                break;
            }

            var rows = failAll
                ? runner.Inputs(done, count, points)
                : runner.Solve(done, count, points, "test", CancellationToken.None);
            rows.Messages.AsSpan(0, failAll ? count : 0).Fill("down");
            ledger.Commit([new ChunkRows(rows, "test")]);
            search?.Tell(rows);
            done += count;
        }

        return store.Runs.ByNumber(run.Number)!;
    }
}
