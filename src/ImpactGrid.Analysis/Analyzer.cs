using ImpactGrid.Analysis.Methods;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Analysis;

/// <summary>
/// Analyzes a run by the design that is stored with it. It needs no solver, and a run that is still going is read as of
/// one moment.
/// </summary>
public static class Analyzer
{
    public static RunAnalysis Analyze(ResultStore store, StoredRun run, CancellationToken cancellation = default)
    {
        using var snapshot = store.Database.Snapshot();
        return MethodOf(run).Analyze(new RunData(store, Current(store, run), cancellation));
    }

    /// <summary>Only what a finding needs: no quantiles, and only part of a large run.</summary>
    public static RunAnalysis Skim(ResultStore store, StoredRun run)
    {
        using var snapshot = store.Database.Snapshot();
        return MethodOf(run).Skim(new RunData(store, Current(store, run), CancellationToken.None));
    }

    private static IMethodAnalysis MethodOf(StoredRun run) =>
        MethodPartAttribute.Create<IMethodAnalysis>(run.Layout.Design);

    private static StoredRun Current(ResultStore store, StoredRun run) =>
        store.Runs.ByNumber(run.Number)
        ?? throw new OperationFailedException($"run {run.Number} was deleted meanwhile.");
}
