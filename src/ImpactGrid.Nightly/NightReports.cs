using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Reporting.Comparisons;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Summaries;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Nightly;

/// <summary>
/// Writes what a night leaves for the morning: its report and what changed since the run before, as pages and as text.
/// </summary>
internal static class NightReports
{
    /// <returns>The file to open first.</returns>
    public static string Write(ResultStore store, StoredRun run, string reportsFolder)
    {
        var stem = Path.Combine(reportsFolder, RunViews.StudyView(run.Study), $"run-{run.Number}");
        KeepEarlier(stem, run);
        new OutputFile($"{stem}.txt").Write(SummaryText.Of(RunSummary.Of(store, run)) + "\n");
        new OutputFile($"{stem}.html").Write(RunReport.Of(store, run));
        if (store.Runs.OfStudy(run.Study).FindLast(each => each.IsComplete && each.Number < run.Number) is { } before)
        {
            var comparison = RunComparison.Of(store, before, run);
            new OutputFile($"{stem}-changes.txt").Write(ComparisonText.Of(comparison) + "\n");
            new OutputFile($"{stem}-changes.html").Write(ComparisonPage.Of(comparison));
        }

        ReportIndex.Write(store, reportsFolder);
        return $"{stem}.html";
    }

    /// <summary>
    /// A report older than the run is another database's, and after pruning it may be all that is left of its night.
    /// </summary>
    private static void KeepEarlier(string stem, StoredRun run)
    {
        foreach (var ending in (string[])[".txt", ".html", "-changes.txt", "-changes.html"])
        {
            if (new FileInfo(stem + ending) is { Exists: true } earlier && earlier.LastWriteTimeUtc < run.CreatedAt)
            {
                earlier.MoveTo($"{stem}-{earlier.LastWriteTimeUtc:yyyyMMdd-HHmmss}{ending}", overwrite: true);
            }
        }
    }
}
