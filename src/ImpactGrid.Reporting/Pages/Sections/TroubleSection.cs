using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Storage.Rows;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>The cases that were not solved, the warnings, and all else that limits the results.</summary>
internal static class TroubleSection
{
    public const int MostReasons = 20;

    public static Html Of(ReportData data, List<UnsolvedGroup> groups)
    {
        var run = data.Run;
        var others = run.Failed - groups.Sum(group => group.Cases);
        var reasons = groups.Select(group =>
            new[] { $"{group.Cases:N0}", $"{group.FirstCase}", Wording.Shortened(group.FirstMessage, 500) }
        );
        var unsolved = new HtmlTable(
            ["cases", "first case", "its reason"],
            others > 0 ? reasons.Append([$"{others:N0}", "", "other reasons"]) : reasons
        )
        {
            Link = (row, column) => column == 1 && row < groups.Count ? data.SheetAddress(groups[row].FirstCase) : null,
        };
        var raised = run.Layout.Warnings.Where(warning => run.Tally.Warnings.ContainsKey(warning.Name)).ToArray();
        var warnings = raised.Select(warning =>
            new[] { $"{run.Tally.Warnings[warning.Name]:N0}", warning.Name, warning.Description }
        );

        // The analysis has a note for each warning too, which the table makes needless.
        var notes = data
            .Analysis.Notes.Except(data.Analysis.Finding)
            .Where(note =>
                data.Analysis.Optima is null
                && !raised.Any(warning => note.Contains($"warning {warning.Name}:", StringComparison.Ordinal))
            );
        return run.Stored == 0
            ? Html.Empty
            : Blocks.Section(
                "trouble",
                "Unsolved cases and warnings",
                run.Failed == 0
                    ? Html.Of(
                        $"<p>Every stored case was "
                            + $"solved{(raised.Length == 0 ? ", and none has a warning" : "")}.</p>\n"
                    )
                    : Html.Empty,
                Blocks.Titled("Unsolved", unsolved.ToHtml()),
                Blocks.Titled(
                    "Solved with a warning, and counted in every figure",
                    HtmlTable.Of(["cases", "warning", "meaning"], warnings)
                ),
                Blocks.Titled("Notes", Blocks.List("notes", notes.Select(note => Prose.Of(note, run.Layout))))
            );
    }
}
