using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Reporting.Summaries;

public static class SummaryText
{
    /// <param name="where">
    /// What the next commands need to reach the same results, such as <c> --db other.db</c>.
    /// </param>
    public static string Of(RunSummary summary, string? where = null)
    {
        // A search's ranges are those of everything that it tried, so its optima take their place.
        var results = summary.Optima is { } optima ? [OptimaText.Summary(optima)] : Ranges(summary);
        IEnumerable<string>[] parts =
        [
            Head(summary),
            Unsolved(summary),
            Warnings(summary),
            results,
            Next(summary, where),
            summary.Finding,
        ];
        return string.Join(
            "\n\n",
            parts.Select(lines => string.Join('\n', lines).TrimEnd()).Where(part => part.Length > 0)
        );
    }

    private static IEnumerable<string> Head(RunSummary summary)
    {
        var seed = summary.Seed is null ? "" : $", seed {summary.Seed}";
        var cases =
            summary.State == "complete"
                ? Figures.Count(summary.Cases, "case")
                : $"{summary.Cases:N0} of {Figures.Count(summary.Planned, "case")}";
        var skipped = summary.Skipped == 0 ? "" : $", {summary.Skipped:N0} skipped";
        var cached = summary.Cached == 0 ? "" : $", {summary.Cached:N0} from the cache";
        var how = $"{summary.Solver}, {summary.Method}{seed}";
        yield return $"Run {summary.Run}: {summary.Study} ({how}) is {summary.State}.";
        yield return $"{cases}: {summary.Solved:N0} ok, {summary.Failed:N0} unsolved{skipped}{cached}.";
        if (summary.Note is not null)
        {
            yield return summary.Note;
        }
    }

    private static IEnumerable<string> Unsolved(RunSummary summary)
    {
        if (summary.Failed == 0)
        {
            yield break;
        }

        yield return summary.Failed == summary.Cases ? "Every case is unsolved:" : "Unsolved cases:";
        foreach (var group in summary.Failures)
        {
            var reason = $"{TextTable.Printable(group.Reason)} (first: case {group.FirstCase})";
            yield return Counted(summary, group.Cases, reason);
            foreach (var line in Details(group))
            {
                yield return line;
            }
        }

        var others = summary.Failed - summary.Failures.Sum(group => group.Cases);
        if (others > 0)
        {
            yield return Counted(summary, others, "for other reasons");
        }
    }

    /// <summary>The end of the message, which for a user's program has its last words and its folder.</summary>
    private static IEnumerable<string> Details(UnsolvedGroup group) =>
        group
            .FirstMessage.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .TakeLast(5)
            .Select(line => $"        {TextTable.Printable(line)}");

    private static IEnumerable<string> Warnings(RunSummary summary) =>
        summary.Warnings.Count == 0
            ? []
            :
            [
                "Warnings:",
                .. summary.Warnings.Select(warning =>
                    Counted(summary, warning.Cases, $"{warning.Name}: {warning.Description}")
                ),
            ];

    private static IEnumerable<string> Ranges(RunSummary summary) =>
        summary.Outputs.Count == 0
            ? []
            :
            [
                TextTable.Of(
                    ["output", "min", "max"],
                    summary.Outputs.Select(range =>
                        new[] { range.Key, Figures.Number(range.Value.Min), Figures.Number(range.Value.Max) }
                    )
                ),
            ];

    private static IEnumerable<string> Next(RunSummary summary, string? where)
    {
        string[] commands =
            summary.State != "complete" ? [$"resume {summary.Run}"]
            : summary.Solved == 0 ? [$"query \"SELECT message FROM run_{summary.Run} LIMIT 3\""]
            :
            [
                $"report {summary.Run} --out run-{summary.Run}.html",
                $"analyze {summary.Run}",
                $"query \"SELECT * FROM run_{summary.Run} LIMIT 10\"",
            ];
        return ["Next:", .. commands.Select(command => $"  impactgrid {command}{where}")];
    }

    private static string Counted(RunSummary summary, long cases, string text) =>
        $"  {$"{cases:N0}".PadLeft($"{summary.Cases:N0}".Length)}  {text}";
}
