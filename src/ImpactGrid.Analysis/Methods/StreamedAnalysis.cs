using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies;

namespace ImpactGrid.Analysis.Methods;

/// <summary>
/// An analysis that takes its statistics, its effects and its count of failures from one pass over the rows, and does
/// so for each group where the design has <c>for_each</c>.
/// </summary>
internal abstract class StreamedAnalysis : IMethodAnalysis
{
    /// <summary>The finding of a larger run with groups gives their probabilities, and not their effects.</summary>
    private const int MostGroupedRowsSkimmed = 1 << 18;

    public virtual RunAnalysis Analyze(RunData data) =>
        data.GroupColumns.Length == 0
            ? OfRun(data, AnalyzeCases(data, EstimatorFor(data), FailureCountFor(data)))
            : OfRun(data, AnalyzeCases(data, null, null)) with
            {
                Groups = OfGroups(data, withOutputs: true, group =>
                    AnalyzeCases(group, EstimatorFor(group), FailureCountFor(group))
                ),
            };

    public virtual RunAnalysis Skim(RunData data) =>
        data.GroupColumns.Length == 0
            ? OfRun(data, SkimCases(data))
            : new RunAnalysis(data.Run, OutputsOf(data, null, new GapCount(data)), null)
            {
                Groups = OfGroups(data, withOutputs: data.Cases.Stored <= MostGroupedRowsSkimmed, SkimCases),
            };

    /// <summary>Null where the design measures no effects.</summary>
    /// <param name="skimming">Whether only a finding is wanted.</param>
    protected abstract IEffectEstimator? CreateEstimator(RunData data, bool skimming);

    /// <summary>Null where the cases say nothing about how often the structure fails.</summary>
    protected abstract FailureCount? FailureCountFor(RunData data);

    /// <summary>
    /// A fair part of a large run that is read in a few hundredths of a second, and is the same part every time. Null
    /// for all of the run.
    /// </summary>
    protected virtual IReadOnlyList<CaseRange>? Subset(RunData data) => null;

    /// <summary>A rare failure is just what a subset misses, so by default a finding counts every row.</summary>
    protected virtual IReadOnlyList<CaseRange>? SubsetForFailures(RunData data) => null;

    private static RunAnalysis OfRun(RunData data, CaseAnalysis cases) =>
        new(data.Run, cases.Outputs, cases.Failure) { RowsSkimmed = cases.RowsSkimmed };

    private static List<GroupAnalysis> OfGroups(RunData data, bool withOutputs, Func<RunData, CaseAnalysis> analyze)
    {
        List<GroupAnalysis> groups = [];
        foreach (var (values, group) in data.Groups(withOutputs))
        {
            var found = analyze(group);
            groups.Add(new(values, found.Cases, found.Outputs, found.Failure) { RowsSkimmed = found.RowsSkimmed });
        }

        return groups;
    }

    private static CaseAnalysis AnalyzeCases(RunData data, IEffectEstimator? estimator, FailureCount? failure)
    {
        var statistics = new OutputStatistics(data);
        var gaps = new GapCount(data);
        var next = 0L;
        void ReadOn(IEffectEstimator? reader)
        {
            var rest = CaseRange.Between(next, long.MaxValue);
            foreach (var rows in data.Read(data.Outputs, [.. reader?.Inputs ?? [], .. failure?.Columns ?? []], [rest]))
            {
                statistics.Add(rows);
                gaps.Add(rows);
                reader?.Add(rows);
                failure?.Add(rows);
                next = rows.Indices[rows.Count - 1] + 1;
                if (reader is { IsFull: true })
                {
                    return;
                }
            }
        }

        // Reading is most of the cost, so the inputs are read only as far as the estimator uses them.
        ReadOn(estimator);
        ReadOn(null);
        var outputs = OutputsOf(data, estimator, gaps)
            .Zip(statistics.Complete(), (output, figures) => output with { Statistics = figures });
        return new CaseAnalysis(data.Cases, [.. outputs], failure?.Complete());
    }

    private static OutputAnalysis[] OutputsOf(RunData data, IEffectEstimator? estimator, GapCount gaps) =>
        [
            .. data.Outputs.Select(
                (column, output) =>
                    new OutputAnalysis(column, data.Scales[output].IsConstant)
                    {
                        Effects = estimator?.Complete(output),
                        Gaps = gaps[output],
                    }
            ),
        ];

    private CaseAnalysis SkimCases(RunData data)
    {
        var subset = Subset(data);
        var estimator = EstimatorFor(data, skimming: true);
        var gaps = new GapCount(data);
        var read = 0L;
        if (estimator is not null)
        {
            foreach (var rows in data.Read(data.Outputs, estimator.Inputs, subset))
            {
                estimator.Add(rows);
                gaps.Add(rows);
                read += rows.Count;
            }
        }

        var failure = FailureCountFor(data);
        if (failure is not null)
        {
            foreach (var rows in data.Read([], failure.Columns, SubsetForFailures(data)))
            {
                failure.Add(rows);
            }
        }

        return new CaseAnalysis(data.Cases, OutputsOf(data, estimator, gaps), failure?.Complete())
        {
            RowsSkimmed = subset is null ? null : read,
        };
    }

    private IEffectEstimator? EstimatorFor(RunData data, bool skimming = false) =>
        data.Factors.Count == 0 || data.Outputs.Length == 0 ? null : CreateEstimator(data, skimming);
}
