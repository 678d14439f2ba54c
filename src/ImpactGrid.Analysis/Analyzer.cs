using ImpactGrid.Analysis.Methods;
using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs.Sampling;

namespace ImpactGrid.Analysis;

/// <summary>
/// Analyzes a run by the design that is stored with it. It needs no solver, and a run that is still going is read as of
/// one moment.
/// </summary>
public static class Analyzer
{
    public const string Grid = "grid",
        Search = "optimize";

    public static RunAnalysis Analyze(ResultStore store, StoredRun run, CancellationToken cancellation = default)
    {
        using var snapshot = store.Database.Snapshot();
        var data = new RunData(store, Current(store, run), cancellation);
        var (method, failure, statistics) = (
            MethodFor(data, thinned: false),
            FailureCount.For(data.Run.Layout),
            new OutputStatistics(data)
        );

        // Reading is most of the cost, so the inputs are read only as far as the method uses them.
        var next = 0L;
        foreach (var reader in (IMethodAnalysis?[])[method, null])
        {
            var rest = CaseRange.Between(next, long.MaxValue);
            foreach (var rows in data.Read(data.Outputs, [.. reader?.Inputs ?? [], .. failure?.Columns ?? []], [rest]))
            {
                statistics.Add(rows);
                reader?.Add(rows);
                failure?.Add(rows);
                next = rows.Indices[rows.Count - 1] + 1;
                if (reader is SampleAnalysis { IsFull: true })
                {
                    break;
                }
            }
        }

        OutputAnalysis[] outputs =
        [
            .. OutputsOf(data, method)
                .Zip(statistics.Complete(), (output, figures) => output with { Statistics = figures }),
        ];
        return new RunAnalysis(data.Run, outputs, failure?.Complete())
        {
            Optima = OptimaReader.Read(store, data.Run),
            RowsRanked = (method as SampleAnalysis)?.Rows,
        };
    }

    /// <summary>Only what a finding needs: no statistics, and only part of a large run.</summary>
    public static RunAnalysis Skim(ResultStore store, StoredRun run)
    {
        using var snapshot = store.Database.Snapshot();
        var data = new RunData(store, Current(store, run), CancellationToken.None);
        var subset = Subset.Of(data.Run);
        var (method, failure, read) = (
            MethodFor(data, thinned: subset is not null),
            FailureCount.For(data.Run.Layout),
            0L
        );
        foreach (var rows in method is null ? [] : data.Read(data.Outputs, method.Inputs, subset))
        {
            method!.Add(rows);
            read += rows.Count;
        }

        // A rare failure is just what a subset misses, so a probability always comes from every row. A share of a huge
        // grid need not.
        var counted =
            failure is { IsProbability: false } && data.Run.Stored > 1 << 20 && data.Run.Layout.Design.Method == Grid
                ? subset
                : null;
        foreach (var rows in failure is null ? [] : data.Read([], failure.Columns, counted))
        {
            failure!.Add(rows);
        }

        return new RunAnalysis(data.Run, [.. OutputsOf(data, method)], failure?.Complete())
        {
            Optima = OptimaReader.Read(store, data.Run),
            RowsSkimmed = subset is null ? null : read,
        };
    }

    private static StoredRun Current(ResultStore store, StoredRun run) =>
        store.Runs.ByNumber(run.Number)
        ?? throw new OperationFailedException($"run {run.Number} was deleted meanwhile.");

    private static IMethodAnalysis? MethodFor(RunData data, bool thinned) =>
        data.Run.Layout.Design switch
        {
            { Factors.Count: 0 } => null,
            { Method: Grid } => new GridAnalysis(data, thinned ? Subset.GridLevels : GridAnalysis.MostLevels),
            { Method: PlainSample.MonteCarlo or PlainSample.LatinHypercube or PlainSample.Sobol } => new SampleAnalysis(
                data,
                thinned ? Subset.SampleRows : int.MaxValue
            ),
            { Method: SaltelliDesign.Method } design => new SobolAnalysis(data, SamplingDetails.Of(design)),
            { Method: MorrisDesign.Method } design => new MorrisAnalysis(data, SamplingDetails.Of(design)),
            { Method: OneAtATimeDesign.Method } design => new SwingAnalysis(data, SamplingDetails.Of(design)),
            _ => null,
        };

    private static IEnumerable<OutputAnalysis> OutputsOf(RunData data, IMethodAnalysis? method) =>
        data.Outputs.Select(
            (column, output) =>
                new OutputAnalysis(column, data.Scales[output].IsConstant) is var bare && method is null
                    ? bare
                    : method!.Complete(output, bare)
        );
}
