using System.Globalization;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Sections;

namespace ImpactGrid.Reporting.Optima;

/// <summary>The sections of a page that show an optimization's designs.</summary>
internal static class OptimaSection
{
    private const int MostOfFront = 20;
    private const int MostRows = 1000;

    /// <summary>The design chart, the optima or the front, and the nearest miss where nothing is feasible.</summary>
    public static Html Of(ReportData data)
    {
        if (data.Analysis.Optima is not { } optima)
        {
            return Html.Empty;
        }

        var tables = new OptimaTables(optima);
        var (best, misses) = (tables.Best(MostOfFront), Table(data, optima, tables.NearestMisses()));
        if (!DesignChart.Suits(optima))
        {
            return Blocks.Section("optima", "Result", Table(data, optima, best), misses);
        }

        var chart = Blocks.Titled(
            Prose.InWords(best.Title, data.Run.Layout),
            new DesignChart(optima, data.SheetAddress).ToHtml()
        );
        var listed = Table(data, optima, best with { Title = "What governs each design" });
        return Blocks.Section("optima", "Design chart", chart, listed, misses);
    }

    public static Html Details(ReportData data, RunOptima optima)
    {
        var tables = new OptimaTables(optima);
        TitledTable[] shown = [tables.Margins(), tables.Fragility(), tables.RunnersUp()];
        return Blocks.Section("margins", "How close it was", [.. shown.Select(table => Table(data, optima, table))]);
    }

    private static Html Table(ReportData data, RunOptima optima, TitledTable table)
    {
        var cases = Array.LastIndexOf(table.Headings, OptimaTables.CaseHeading);
        var columns = optima
            .Goal.Objectives.Select((_, index) => optima.ObjectiveColumn(index))
            .Concat(data.Run.Layout.Columns)
            .ToList();
        var headings = table.Headings.Select(name => columns.Find(column => column.Name == name)?.Heading() ?? name);

        // What follows a design's case is remarks, and what precedes it is values, which stay as they were typed.
        string Worded(string cell, int column) =>
            cases >= 0 && column > cases ? Prose.InWords(cell, data.Run.Layout) : cell;
        var html = new HtmlTable([.. headings], table.Rows.Take(MostRows).Select(row => row.Select(Worded).ToArray()))
        {
            Link = (row, column) =>
                column == cases
                    ? data.SheetAddress(long.Parse(table.Rows[row][column], CultureInfo.InvariantCulture))
                    : null,
        };
        var rest =
            table.Rows.Count > MostRows
                ? $"The first {MostRows:N0} of {table.Rows.Count:N0} rows. "
                    + $"impactgrid analyze {data.Run.Number} lists all."
                : null;
        return Blocks.Titled(
            Prose.InWords(table.Title, data.Run.Layout),
            Html.Of($"{html.ToHtml()}{Blocks.Paragraph("quiet", rest)}")
        );
    }
}
