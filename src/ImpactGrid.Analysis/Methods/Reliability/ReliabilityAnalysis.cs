using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Reliability;

[assembly: MethodPart(ReliabilityRecord.Method, typeof(ReliabilityAnalysis))]

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>
/// Gives each group's probability from its stored rows. The rows crowd around failure, so the outputs get no
/// statistics.
/// </summary>
internal sealed class ReliabilityAnalysis : IMethodAnalysis
{
    public RunAnalysis Analyze(RunData data)
    {
        var (layout, reader) = (data.Run.Layout, new ReliabilityRows(data));
        var record = ReliabilityRecord.Of(layout.Design);
        var evidence = new SortedDictionary<int, GroupEvidence>();
        foreach (var row in reader.Read())
        {
            if (!evidence.TryGetValue(row.Group, out var group))
            {
                evidence[row.Group] = group = new GroupEvidence(row.GroupValues());
            }

            group.Add(row);
        }

        var estimator = new ReliabilityEstimator(layout, record, data.Run.IsComplete);
        GroupAnalysis[] groups =
        [
            .. evidence.Values.Select(group => new GroupAnalysis(
                group.For,
                new CaseCounts(data.Run.IsComplete ? group.Stored : record.Budget, group.Stored, group.Unsolved),
                [],
                estimator.Estimate(group)
            )),
        ];
        return data.GroupColumns.Length == 0
            ? new RunAnalysis(data.Run, [], groups.SingleOrDefault()?.Failure)
            : new RunAnalysis(data.Run, [], null) { Groups = groups };
    }

    /// <summary>A probability comes from every row, and such runs are small.</summary>
    public RunAnalysis Skim(RunData data) => Analyze(data);
}
