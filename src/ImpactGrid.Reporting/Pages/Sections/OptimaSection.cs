using System.Globalization;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Optima;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>The tables of an optimization.</summary>
internal static class OptimaSection
{
    private const int MostOfFront = 20,
        MostRows = 1000;

    /// <summary>The optima or the front, and the nearest miss where nothing is feasible.</summary>
    public static Html Of(ReportData data) =>
        data.Analysis.Optima is { } optima && new OptimaTables(optima) is var tables
            ? Blocks.Section(
                "optima",
                "Result",
                Table(data, tables.Best(MostOfFront)),
                Table(data, tables.NearestMisses())
            )
            : Html.Empty;

    public static Html Details(ReportData data) =>
        data.Analysis.Optima is { } optima && new OptimaTables(optima) is var tables
            ? Blocks.Section(
                "margins",
                "How close it was",
                Table(data, tables.Margins()),
                Table(data, tables.RunnersUp())
            )
            : Html.Empty;

    private static Html Table(ReportData data, TitledTable table)
    {
        var cases = Array.LastIndexOf(table.Headings, "case");
        var headings = table.Headings.Select(name =>
            data.Run.Layout.Columns.FirstOrDefault(column => column.Name == name)?.Heading() ?? name
        );
        var html = new HtmlTable([.. headings], table.Rows.Take(MostRows))
        {
            Link = (row, column) =>
                column == cases
                    ? data.SheetAddress(long.Parse(table.Rows[row][column], CultureInfo.InvariantCulture))
                    : null,
        };
        var rest =
            table.Rows.Count > MostRows
                ? $"The first {MostRows:N0} of {table.Rows.Count:N0} rows. impactgrid analyze {data.Run.Number} lists all."
                : null;
        return Blocks.Titled(table.Title, Html.Of($"{html.ToHtml()}{Blocks.Paragraph("quiet", rest)}"));
    }
}
