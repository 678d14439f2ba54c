using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Reliability;

namespace ImpactGrid.Analysis.Comparisons;

/// <summary>Compares the figures of two runs' analyses.</summary>
internal static class StatisticChanges
{
    /// <summary>The same cases in another order sum to a mean that differs by less than this share.</summary>
    private const double Rounding = 1e-12;

    public static List<StatisticChange> Between(ResultStore store, StoredRun before, StoredRun after)
    {
        if (before.Layout.Design.Method == Goal.Method && after.Layout.Design.Method == Goal.Method)
        {
            return [];
        }

        var (first, second) = (Analyzer.Analyze(store, before), Analyzer.Analyze(store, after));

        // The rows of a reliability run are no sample, so it has no statistics of outputs to set beside another's.
        var withOutputs = new[] { before, after }.All(run => run.Layout.Design.Method != ReliabilityRecord.Method);
        var (was, now) = (FiguresOf(first, withOutputs), FiguresOf(second, withOutputs));
        return
        [
            .. now
                .Keys.Union(was.Keys)
                .Select(key => new StatisticChange(
                    key.Output,
                    key.Statistic,
                    was.GetValueOrDefault(key, double.NaN),
                    now.GetValueOrDefault(key, double.NaN)
                ))
                .Where(change =>
                    !change.Before.Equals(change.After)
                    && !(Math.Abs(change.After - change.Before) <= Rounding * Math.Abs(change.Before))
                ),
        ];
    }

    private static OrderedDictionary<(string Output, string Statistic), double> FiguresOf(
        RunAnalysis analysis,
        bool withOutputs
    )
    {
        var figures = new OrderedDictionary<(string, string), double>();
        var failures = analysis
            .Groups.Select(group => (Name: $"failure for {ColumnValue.Describe(group.For)}", group.Failure))
            .Prepend((Name: "failure", analysis.Failure));
        foreach (var (name, failure) in failures)
        {
            foreach (var (statistic, value) in failure?.Compared ?? [])
            {
                figures[(name, statistic)] = value;
            }
        }

        foreach (var output in withOutputs ? analysis.Outputs : [])
        {
            var s = output.Statistics;
            (string, double)[] named =
            [
                ("mean", s.Mean),
                ("std", s.Std),
                ("min", s.Min),
                ("p05", s.P05),
                ("p50", s.P50),
                ("p95", s.P95),
                ("max", s.Max),
                .. output.Effects?.Compared ?? [],
            ];
            foreach (var (statistic, value) in named)
            {
                figures[(output.Column.Name, statistic)] = value;
            }
        }

        return figures;
    }
}
