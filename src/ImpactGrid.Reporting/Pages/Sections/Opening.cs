using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>The top of a report: which run it is, and what it found.</summary>
internal static class Opening
{
    private const int MostSettings = 8;

    public static Html Header(StoredRun run, StudySource source) =>
        Blocks.Header(
            run.IsComplete ? "ImpactGrid report" : "ImpactGrid report · partial",
            run.Study,
            Question(source.Text),
            [
                ("Run", $"{run.Number}"),
                ("Solver", run.Solver),
                ("Design", run.Layout.Design.Method),
                ("Cases", run.IsComplete ? $"{run.Stored:N0}" : $"{run.Stored:N0} of {run.Planned:N0}"),
                ("Unsolved", $"{run.Failed:N0}"),
                run.IsComplete && run.FinishedAt is { } finished
                    ? ("Finished", Wording.Time(finished))
                    : ("Begun", Wording.Time(run.CreatedAt)),
            ]
        );

    public static Html Finding(ReportData data)
    {
        var run = data.Run;
        var state = run.Status == RunStatus.Canceled ? "was canceled" : "is unfinished";
        var partial = run.IsComplete
            ? null
            : $"Partial: this run {state}, and the report covers only the cases stored so far. {run.Note}";
        var troubles = string.Join(' ', Troubles(run));
        return Blocks.Section(
            "finding",
            "Finding",
            Blocks.Paragraph("notice", partial),
            Blocks.List("finding", Sentences(data)),
            troubles.Length == 0
                ? Html.Empty
                : Html.Of($"<p class=\"quiet\">{troubles} See <a href=\"#trouble\">the details</a>.</p>\n")
        );
    }

    private static IEnumerable<string> Troubles(StoredRun run)
    {
        if (run.Failed > 0 && run.Failed < run.Stored)
        {
            yield return $"{Figures.Count(run.Failed, "case")} could not be solved.";
        }

        if (run.Skipped > 0)
        {
            yield return $"Skipped: {Figures.Count(run.Skipped, "case")} without {run.Layout.Where}.";
        }

        var raised = run.Layout.Warnings.Select(warning => warning.Name).Where(run.Tally.Warnings.ContainsKey).ToList();
        if (raised.Count > 0)
        {
            yield return $"Some cases carry a warning: {Figures.List(raised.Select(Wording.Words))}.";
        }
    }

    /// <summary>The comment that a study file starts with, which by custom says what it asks.</summary>
    private static string Question(string study) =>
        Wording.Shortened(
            string.Join(
                ' ',
                study
                    .Split('\n')
                    .Select(line => line.Trim())
                    .TakeWhile(line => line.StartsWith('#'))
                    .Where(line => !line.Contains("yaml-language-server", StringComparison.Ordinal))
                    .Select(line => line.Trim('#', ' '))
            ),
            400
        );

    private static IEnumerable<Html> Sentences(ReportData data)
    {
        if (data.Featured is not { } row)
        {
            return [Html.Of($"No case is stored yet.")];
        }

        if (data.Run.Solved == 0)
        {
            return
            [
                Html.Of(
                    $"No case could be solved, so there are no results. <a href=\"#trouble\">The reasons</a> are below."
                ),
            ];
        }

        var range = data
            .Subjects.Take(1)
            .Where(_ => data.Analysis.Finding.Count < 2)
            .Select(lead =>
                $"{Wording.Words(lead.Name)} runs from {Figures.Number(lead.Statistics.Min)} to "
                + $"{lead.Column.Amount(lead.Statistics.Max)}."
            );

        // The chance of failure goes first on a page, where reading starts. On a terminal it goes last.
        var failure = FindingText.Failure(data.Analysis);
        var distinction = Prose.Of(Distinction(data, row), data.Run.Layout);
        return failure
            .Union(data.Analysis.Finding)
            .Concat(range)
            .Select(sentence => Prose.Of(sentence, data.Run.Layout))
            .Append(
                Html.Of(
                    $"Case {row.CaseIndex} {distinction}{Settings(data, row)}. "
                        + $"See <a href=\"#sheet\">its calculation sheet</a>."
                )
            );
    }

    private static string Distinction(ReportData data, WholeRow row)
    {
        if (data.Chosen is { } chosen)
        {
            return chosen.OfFirst;
        }

        return data.Run.Stored == 1 ? "is the only case" : data.Severity.Describe(row);
    }

    private static string Settings(ReportData data, WholeRow row)
    {
        var run = data.Run;
        var label = run
            .Layout.Columns.Where(column => data.Chosen is null && !column.IsInput && !column.IsOutput)
            .Take(1);
        var settings = label
            .Concat(run.Layout.Design.Factors.Select(factor => run.Layout.Find(factor.Column)!))
            .Select(column => (Column: column, Cell: row[column.Name]))
            .Where(each => $"{each.Cell}".Length > 0)
            .Select(each =>
                $"{Wording.Words(each.Column.Field)} "
                + Wording.Shortened(each.Cell.Text ?? each.Column.Amount(each.Cell.Number), 60)
            )
            .ToArray();
        return settings.Length is 0 or > MostSettings || run.Layout.Design.Method == Goal.Method
            ? ""
            : $" ({string.Join(", ", settings)})";
    }
}
