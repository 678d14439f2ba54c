using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Methods;
using ImpactGrid.Reporting.Optima;
using ImpactGrid.Reporting.Pages.Sections;
using ImpactGrid.Reporting.Pages.Sheets;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Pages;

/// <summary>The report of a run, as one page. A run that is still going is read as of one moment.</summary>
public static class RunReport
{
    public static string Of(
        ResultStore store,
        StoredRun run,
        Hosting? hosting = null,
        CancellationToken cancellation = default
    )
    {
        using var snapshot = store.Database.Snapshot();
        var data = new ReportData(store, run, hosting, cancellation);
        run = data.Run;
        var source = store.Runs.SourceOf(run);

        // A front is best seen as a picture, and single optima as a table.
        var (plots, optima) = (Blocks.Section("plots", "Plots", Chart.Gallery(data.Charts)), OptimaSection.Of(data));
        Html[] parts =
        [
            Opening.Header(run, source),
            Opening.Finding(data),
            GroupsSection.Of(data.Analysis),
            MethodReport.Of(run).Section(data),
            .. data.Analysis.Optima is { HasFront: true } ? [plots, optima] : new[] { optima, plots },
            data.Analysis.Optima is { } found ? OptimaSection.Details(data, found) : OutputsSection.Of(data.Analysis),
            TroubleSection.Of(data, run.Failed == 0 ? [] : store.Rows.Unsolved(run, TroubleSection.MostReasons)),
            data.Featured is { } row
                ? Blocks.Section(
                    "sheet",
                    $"Calculation sheet of case {row.CaseIndex}",
                    SheetBody.Of(StoredSheet.Of(store, run, source, row, cancellation))
                )
                : Html.Empty,
            data.OptimumSheets?.ToHtml() ?? Html.Empty,
            RepeatSection.Of(run, source),
            // The cases may print on their side, and each turn of the paper leaves a page part empty.
            CasesSection.Of(data),
        ];
        var title = $"{run.Study}, run {run.Number}{(run.IsComplete ? "" : " (partial)")}";
        return Document.Of(title, Html.Of($"{parts}"), hosting is null ? null : Html.Trusted(hosting.Navigation));
    }
}
