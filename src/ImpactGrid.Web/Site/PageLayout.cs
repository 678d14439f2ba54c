using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Storage.Runs;
using Microsoft.AspNetCore.WebUtilities;

namespace ImpactGrid.Web.Site;

/// <summary>Puts the embedded pieces of a page together.</summary>
internal static partial class PageLayout
{
    public static string Runs() => Page("Runs", Navigation("runs"), Fill("runs.html"));

    public static string Sql() => Page("SQL", Navigation("sql"), Fill("sql.html"));

    public static string Cases(StoredRun run) =>
        Page(
            $"Cases of run {run.Number}",
            Navigation("cases", run),
            Fill("cases.html", ("run", run.Number), ("study", run.Study))
        );

    public static string Plots(StoredRun run) =>
        Page(
            $"Plots of run {run.Number}",
            Navigation("plots", run),
            Fill("plots.html", ("run", run.Number), ("study", run.Study))
        );

    public static string SignIn(string complaint) =>
        Page("Sign in", Html.Empty, Fill("sign-in.html", ("complaint", complaint)));

    public static string Problem(int status, string message)
    {
        var title = ReasonPhrases.GetReasonPhrase(status);
        return Page(title, Navigation(null), Fill("problem.html", ("title", title), ("message", message)));
    }

    /// <summary>What makes a report or a sheet part of the site.</summary>
    public static Hosting Around(StoredRun run, string? current) =>
        new(Navigation(current, run).ToString(), index => $"/runs/{run.Number}/cases/{index}");

    /// <param name="current">The link to mark: runs, sql, report, cases or plots.</param>
    private static Html Navigation(string? current, StoredRun? run = null)
    {
        var bar = Fill(
            "navigation.html",
            ("links", run is null ? Html.Empty : Fill("run-links.html", ("run", run.Number), ("study", run.Study)))
        );
        return Html.Trusted(
            bar.ToString().Replace($"data-page=\"{current}\"", "aria-current=\"page\"", StringComparison.Ordinal)
        );
    }

    private static string Page(string title, Html navigation, Html main) =>
        Fill("layout.html", ("title", title), ("navigation", navigation), ("main", main)).ToString();

    /// <summary>
    /// In one pass, so that a user's text is never taken for a slot. A value that is not <see cref="Html"/> is escaped.
    /// </summary>
    private static Html Fill(string template, params (string Name, object Value)[] slots) =>
        Html.Trusted(
            Slot()
                .Replace(Asset.Text(template), found =>
                    Html.Of($"{slots.Single(slot => slot.Name == found.Groups[1].Value).Value}").ToString()
                )
        );

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();
}
