using System.Text.Json;
using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Optima;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Comparisons;

/// <summary>The tables of a comparison, for a terminal or a page.</summary>
internal static class ComparisonTables
{
    public static TitledTable[] Of(RunComparison comparison)
    {
        var (before, after) = ($"run {comparison.Before.Number}", $"run {comparison.After.Number}");
        return
        [
            new(
                "Statistics that changed",
                ["output", "statistic", before, after, "change"],
                [.. comparison.Statistics.Select(RowOf)]
            ),
            new(
                "Inputs that changed",
                ["input", before, after],
                [.. comparison.Inputs.Select(input => new[] { input.Name, input.Before ?? "-", input.After ?? "-" })]
            ),
            new(
                "Optima that changed",
                ["for", "verdict", before, after, "change"],
                [.. comparison.Optima.Where(change => change.IsChange).Select(RowOf)]
            ),
        ];
    }

    /// <summary>Such as <c>now_feasible</c>.</summary>
    public static string NameOf(Verdict verdict) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{verdict}");

    public static string WordsOf(Verdict verdict) => NameOf(verdict).Replace('_', ' ');

    private static string[] RowOf(StatisticChange change)
    {
        var (was, now) = (change.Before, change.After);
        var digits = DigitsToTell(was, now);
        return
        [
            change.Output,
            change.Statistic,
            Number(was, digits),
            Number(now, digits),
            OptimaTables.Change(was, now),
        ];
    }

    private static string[] RowOf(OptimumChange change)
    {
        static double ValueOf(GroupAnswer? answer) =>
            answer?.Group.Best is [{ Objectives: [var only] }] ? only : double.NaN;
        var isMeasurable = change.Verdict is Verdict.Better or Verdict.Worse;
        var (was, now) = isMeasurable ? (ValueOf(change.Before), ValueOf(change.After)) : (double.NaN, double.NaN);
        var (digits, percent) = (DigitsToTell(was, now), double.IsNaN(was + now) ? "" : OptimaTables.Change(was, now));
        return
        [
            new DesignWords((change.After ?? change.Before)!.Optima).Settings(change.Group.For),
            WordsOf(change.Verdict),
            TextOf(change.Before, digits),
            TextOf(change.After, digits),
            percent,
        ];
    }

    private static string TextOf(GroupAnswer? answer, int digits) =>
        answer?.Group.Best switch
        {
            null => "-",
            [] => "nothing feasible",
            [var only] => new DesignWords(answer.Optima).Design(only, digits),
            var front => $"a front of {Count(front.Count, "design")}",
        };

    /// <summary>Enough that two figures which differ do not read the same.</summary>
    private static int DigitsToTell(double one, double other) =>
        Enumerable.Range(5, 10).FirstOrDefault(digits => Number(one, digits) != Number(other, digits), 5);
}
