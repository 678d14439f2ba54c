using System.Text.Json;
using ImpactGrid.Analysis;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Testing;

/// <summary>Solves studies into a real database of its own, and analyzes them from there.</summary>
internal sealed class AnalysisBench : IDisposable
{
    public const string Unit = "{from: 0, to: 1}";
    public const string TwoUnits = $"a: {Unit}, b: {Unit}";
    public const string Circle = "{from: -3.141592653589793, to: 3.141592653589793}";
    public const string Ishigami = $"x1: {Circle}, x2: {Circle}, x3: {Circle}";

    private readonly Scratch scratch = new();

    public AnalysisBench()
    {
        Store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));

        // Hundreds of runs would otherwise spend their time waiting for the disk.
        Store.Database.Execute("PRAGMA synchronous = OFF");
    }

    public ResultStore Store { get; }

    public static JsonElement Json(RunAnalysis analysis) => JsonElement.Parse(AnalysisJson.Of(analysis));

    public static bool Covers(Estimate estimate, double truth) => estimate.Low <= truth && truth <= estimate.High;

    /// <param name="only">The cases to store, which leaves the run unfinished; all if null.</param>
    public StoredRun Run(
        Solver solver,
        string parameters,
        string design,
        string? failure = null,
        CaseRange[]? only = null,
        bool listsAsTyped = false
    )
    {
        var text =
            $"solver: {solver.Name}\nparameters: {{{parameters}}}\ndesign: {{{design}}}\n"
            + $"{(failure is null ? "" : $"failure: {failure}")}";
        long? seed = design.Contains("seed", StringComparison.Ordinal) ? null : 1;
        var study = StudyReader.Read(
            new StudySource("trial.yaml", text, []) { ListsAsTyped = listsAsTyped },
            new SolverCatalog([solver]),
            seed
        );
        var run = Store.Lifecycle.Create(study, new RunOrigin());
        using var ledger = Store.OpenLedger(run);
        ledger.Commit(
            (only ?? [new CaseRange(0, run.Planned)]).Select(range => new ChunkRows(
                new CaseRunner(study).Solve(range.Start, (int)range.Count, [], "trial", CancellationToken.None),
                "test"
            ))
        );
        if (only is null)
        {
            Store.Lifecycle.Complete(run, run.Planned);
        }

        return run;
    }

    public RunAnalysis Analyze(
        Solver solver,
        string parameters,
        string design,
        string? failure = null,
        CaseRange[]? only = null
    ) => Analyzer.Analyze(Store, Run(solver, parameters, design, failure, only), TestContext.Current.CancellationToken);

    /// <summary>A number that SQLite works out from the run's view, as a second opinion.</summary>
    public double Sql(RunAnalysis analysis, string expression, string where = "1") =>
        Store.Database.Scalar<double>($"SELECT 1.0 * ({expression}) FROM {analysis.Run.View} WHERE {where}");

    public void Dispose()
    {
        Store.Dispose();
        scratch.Dispose();
    }
}
