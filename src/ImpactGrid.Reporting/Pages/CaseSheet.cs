using ImpactGrid.Analysis.Optima;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Sheets;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Pages;

/// <summary>The calculation sheet of one case, as a page of its own.</summary>
public static class CaseSheet
{
    private const string Kind = "ImpactGrid calculation sheet";

    /// <summary>Shown only on paper.</summary>
    private static readonly Html Signatures = Html.Of(
        $"<footer class=\"signatures\"><p>Project</p><p>Prepared by, date</p><p>Checked by, date</p></footer>\n"
    );

    /// <exception cref="BadInputException">The run has no such case stored.</exception>
    public static string Of(
        ResultStore store,
        StoredRun run,
        long index,
        Hosting? hosting = null,
        CancellationToken cancellation = default
    )
    {
        using var snapshot = store.Database.Snapshot();
        var row = WholeRows.Read(store, run, index >= 0 && index < run.Planned ? [index] : []).FirstOrDefault()
            ?? throw new BadInputException(
                index >= 0 && index < run.Planned
                    ? $"case {index} of run {run.Number} is not stored yet. "
                        + $"Finish the run with: impactgrid resume {run.Number}"
                    : $"run {run.Number} has no case {index}. Its cases are numbered from 0 to {run.Planned - 1}."
            );
        var title = $"{run.Study}, case {index}";
        var header = Blocks.Header(
            Kind,
            title,
            null,
            [
                ("Run", $"{run.Number}"),
                ("Solver", $"{run.Solver}, version {run.SolverVersion}"),
                ("ImpactGrid", run.ProductVersion),
                ("Begun", Wording.Time(run.CreatedAt)),
            ]
        );
        var body = SheetBody.Of(StoredSheet.Of(store, run, store.Runs.SourceOf(run), row, cancellation));
        return Document.Of(
            title,
            Html.Of($"{header}{body}{Signatures}"),
            hosting is null ? null : Html.Trusted(hosting.Navigation)
        );
    }

    /// <param name="study">The study that the case is from, if any.</param>
    public static string Of(SolvedCase solved, Study? study = null)
    {
        var solver = solved.Solver;
        var title = study?.Name ?? solver.Name;
        var version = typeof(CaseSheet).Assembly.GetName().Version!.ToString(3);
        var header = Blocks.Header(
            Kind,
            title,
            solver.Summary,
            [("Solver", $"{solver.Name}, version {solver.Version}"), ("ImpactGrid", version)]
        );
        return Document.Of(
            $"{title} calculation sheet",
            Html.Of($"{header}{SheetBody.Of(Sheet.Of(solved, study?.Layout))}{Signatures}")
        );
    }

    /// <summary>The sheet's verdict for a terminal; null where nothing was tested.</summary>
    public static string? Verdict(SolvedCase solved, Study? study) =>
        SheetVerdict.TextOf(Sheet.Of(solved, study?.Layout));
}
