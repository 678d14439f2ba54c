using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Analysis;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Pages;

/// <summary>
/// The front page of a folder of nightly reports. It goes by the files, because a report outlives a run that is pruned.
/// </summary>
public static partial class ReportIndex
{
    public static void Write(ResultStore store, string folder)
    {
        // Two nights can end at once, and the older list may be renamed last. Its writer then sees that it is behind.
        Entry[] written = [];
        var entries = EntriesOf(folder);
        while (!entries.SequenceEqual(written))
        {
            new OutputFile(Path.Combine(folder, "index.html")).Write(Page(store, entries));
            written = entries;
            entries = EntriesOf(folder);
        }
    }

    private static Entry[] EntriesOf(string folder) =>
        [
            .. from study in new DirectoryInfo(folder).EnumerateDirectories()
            from file in study.EnumerateFiles("run-*.html", new EnumerationOptions { IgnoreInaccessible = true })
            let name = ReportName().Match(file.Name)
            where name.Success
            let run = long.Parse(name.Groups[1].Value, CultureInfo.InvariantCulture)
            orderby study.Name, run descending
            select new Entry(
                study.Name,
                run,
                file.LastWriteTimeUtc,
                File.Exists(Path.Combine(study.FullName, $"run-{run}-changes.html"))
            ),
        ];

    private static string Page(ResultStore store, Entry[] entries)
    {
        const string Title = "Nightly reports";
        using var snapshot = store.Database.Snapshot();
        var studies = entries
            .GroupBy(entry => entry.Folder)
            .Select((study, at) => Study(store, $"study-{at}", [.. study]));
        var header = Blocks.Header(
            "ImpactGrid",
            Title,
            null,
            [("Latest report", Wording.Time(entries.Max(entry => entry.Written)))]
        );
        return Document.Of(Title, Html.Of($"{header}{studies}"));
    }

    /// <param name="entries">The newest first.</param>
    private static Html Study(ResultStore store, string id, Entry[] entries)
    {
        var runs = Array.ConvertAll(entries, entry =>
            store.Runs.ByNumber(entry.Run) is { } run && RunViews.StudyView(run.Study) == entry.Folder ? run : null
        );
        var rows = entries.Zip(runs, (entry, run) =>
            new[]
            {
                $"run {entry.Run}",
                Wording.Time(entry.Written),
                entry.HasChanges ? "what changed" : "",
                $"{run?.Stored:N0}",
                $"{run?.Failed:N0}",
            }
        );
        var table = new HtmlTable(["report", "written", "since the run before", "cases", "unsolved"], rows)
        {
            Link = (row, column) =>
                column switch
                {
                    0 => entries[row].Address(""),
                    2 when entries[row].HasChanges => entries[row].Address("-changes"),
                    _ => null,
                },
        };
        var finding = runs[0] is { } latest && latest.Solved > 0 ? Analyzer.Skim(store, latest).Finding : [];
        return Blocks.Section(
            id,
            runs[0]?.Study ?? entries[0].Folder,
            Blocks.Paragraph(
                "problem",
                runs[0] is { } last && last.Solved == 0 ? $"No case of run {last.Number} could be solved." : null
            ),
            Blocks.List(
                "finding",
                finding.Select((sentence, at) => at == 0 ? $"Run {entries[0].Run}: {sentence}" : sentence)
            ),
            table.ToHtml()
        );
    }

    [GeneratedRegex(@"^run-([1-9][0-9]{0,17})\.html$")]
    private static partial Regex ReportName();

    private sealed record Entry(string Folder, long Run, DateTime Written, bool HasChanges)
    {
        public string Address(string ending) => $"{Uri.EscapeDataString(Folder)}/run-{Run}{ending}.html";
    }
}
