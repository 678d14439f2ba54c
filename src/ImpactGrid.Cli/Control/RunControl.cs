using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Cli.Control;

/// <summary>
/// The control commands. They act on the database alone, so they are the same whether typed beside it or sent through
/// the broker.
/// </summary>
/// <param name="handToService">
/// Whether the coordinator service takes up a run that needs work. Otherwise the caller does.
/// </param>
internal sealed class RunControl(ResultStore store, SolverCatalog catalog, bool handToService)
{
    /// <summary>A run in which no case was solved is no success, and neither is one that was canceled.</summary>
    public static Answer Summary(ResultStore store, StoredRun run, string? where = null)
    {
        var summary = RunSummary.Of(store, run);
        return new Answer(
            run.IsComplete && run.Solved > 0 ? 0 : 1,
            SummaryText.Of(summary, where),
            SummaryJson.Of(summary),
            run.Number
        );
    }

    /// <summary>Every verb but <see cref="Verb.Submit"/>.</summary>
    public Answer Carry(Request request, long? setAside = null) =>
        request.Verb switch
        {
            Verb.Status => Status(request, setAside),
            Verb.Cancel => Cancel(store.Runs.Latest(request.Subject ?? "")),
            Verb.Resume => Resume(store.Runs.Latest(request.Subject ?? "")),
            Verb.Retry => Retry(store.Runs.Named(request.Subject ?? "")),
            Verb.Summary => Outcome(store.Runs.Latest(request.Subject ?? "")),
            _ => throw new BadInputException(
                "the coordinator does not know this request. Use the same version of ImpactGrid on both sides."
            ),
        };

    public Answer Submit(Study study, bool fresh)
    {
        var origin = new RunOrigin(Queued: handToService);
        var run = fresh ? store.Lifecycle.Create(study, origin) : store.Lifecycle.FindOrCreate(study, origin);
        return run.IsComplete
            ? Say(run, "is already complete. Use --fresh to run it again.")
            : GoOn(run, $"is submitted, with {Figures.Count(run.Planned - run.Stored, "case")} to solve.");
    }

    private Answer Status(Request request, long? setAside)
    {
        var only = request.Subject is { } run ? store.Runs.Latest(run) : null;
        var status = ClusterStatus.Of(store, only, setAside, request.WithCases);
        return new Answer(0, StatusText.Of(status), SummaryJson.Of(status));
    }

    private Answer Cancel(StoredRun run)
    {
        store.Lifecycle.Cancel(run);
        return store.Runs.StatusOf(run) == RunStatus.Complete
            ? Say(run, "is already complete.")
            : Say(run, $"is canceled. Its stored cases stay, and this goes on with it: impactgrid resume {run.Number}");
    }

    private Answer Resume(StoredRun run)
    {
        if (run.IsComplete)
        {
            return Say(run, "is already complete.");
        }

        StoredStudies.Load(store, run, catalog);
        return GoOn(run, $"resumes at {run.Stored:N0} of {run.Planned:N0} cases.");
    }

    private Answer Retry(StoredRun run)
    {
        if (run.Failed == 0)
        {
            return Say(run, "has no unsolved cases.");
        }

        // Loaded first, so that unsolved rows are never removed from a run that cannot go on.
        var design = StoredStudies.Load(store, run, catalog).Design;
        using var ledger = store.OpenLedger(run);
        return store.Database.Write(() =>
        {
            var cases =
                design is AdaptiveDesign ? ledger.ReopenFromFirstUnsolved(design.Count) : ledger.ReopenUnsolved();
            return GoOn(run, $"solves its {Figures.Count(cases, "unsolved case")} again.");
        });
    }

    private Answer Outcome(StoredRun run)
    {
        var progress = store.ProgressOf(run);
        return progress.State is "running" or "queued"
            ? new Answer(0, StatusText.Line(progress), SummaryJson.Of(progress), run.Number, Pending: true)
            : Summary(store, run);
    }

    private Answer GoOn(StoredRun run, string news)
    {
        store.Lifecycle.Resume(run, handToService);
        return Say(run, news) with { Pending = true };
    }

    private Answer Say(StoredRun run, string news) =>
        new(
            0,
            $"Run {run.Number} ({run.Study}) {news}",
            SummaryJson.Of(store.ProgressOf(store.Runs.ByNumber(run.Number)!)),
            run.Number
        );
}
