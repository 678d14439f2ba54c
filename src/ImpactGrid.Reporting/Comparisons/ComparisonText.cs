using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Comparisons;

/// <summary>What <c>compare</c> prints. The finding comes last, where a terminal leaves it in view.</summary>
public static class ComparisonText
{
    public static string Of(RunComparison comparison)
    {
        string[] sections =
        [
            $"From {Describe(comparison.Before)}\nto {Describe(comparison.After)}",
            OptimaText.Of(ComparisonTables.Of(comparison)),
            string.Join('\n', Finding(comparison).Select(TextTable.Printable)),
        ];
        return string.Join("\n\n", sections.Where(section => section.Length > 0));
    }

    /// <summary>A sentence an entry.</summary>
    public static IEnumerable<string> Finding(RunComparison comparison)
    {
        var inputs = comparison.Inputs.Select(input => input.Name).Where(name => name != InputChange.Seed).ToList();
        var reseeded = inputs.Count < comparison.Inputs.Count;
        var unchanged = reseeded ? "No input changed but the seed." : "No input changed.";
        yield return inputs.Count > 0 ? $"{Count(inputs.Count, "input")} changed: {List(inputs)}." : unchanged;
        if (comparison.Optima.Count > 0)
        {
            var verdicts = comparison.Optima.CountBy(change => change.Verdict).OrderBy(each => each.Key);
            yield return $"{(comparison.Optima.Any(change => change.IsChange) ? "Optima" : "No optimum changed")}: "
                + $"{List(verdicts.Select(each => $"{each.Value:N0} {ComparisonTables.WordsOf(each.Key)}"))}.";
        }

        StoredRun[] runs = [comparison.Before, comparison.After];
        if (runs.Any(run => run.Layout.Design.Method != Goal.Method))
        {
            var outputs = comparison.Statistics.Select(change => change.Output).Distinct().ToList();
            var caveat = reseeded ? " The seeds differ, which by itself moves the statistics of a sample." : "";
            yield return outputs.Count == 0
                ? "No statistic changed."
                : $"Statistics changed for {List(outputs)}.{caveat}";
        }

        if (comparison.Before.Failed != comparison.After.Failed)
        {
            yield return $"Unsolved cases went from {comparison.Before.Failed:N0} to {comparison.After.Failed:N0}.";
        }

        foreach (var run in runs.Where(run => !run.IsComplete).DistinctBy(run => run.Number))
        {
            yield return $"Run {run.Number} is partial, so its figures are not final.";
        }
    }

    private static string Describe(StoredRun run) =>
        $"run {run.Number}, {TextTable.Printable(run.Study)}, begun {run.CreatedAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC: "
        + $"{Count(run.Stored, "case")}, {run.Failed:N0} unsolved";
}
