using System.Globalization;

namespace ImpactGrid.Reporting.Markup;

/// <summary>
/// A table of text. Columns with nothing in them are left out, and columns of numbers are set to the right.
/// </summary>
/// <param name="headings">What follows a line break is a unit.</param>
internal sealed class HtmlTable(IReadOnlyList<string> headings, IEnumerable<string[]> cells)
{
    private const int LongestUnbroken = 28;

    private readonly string[][] rows = [.. cells];

    public string Style { get; init; } = "";

    /// <summary>The address that a cell links to, by row and column.</summary>
    public Func<int, int, string?> Link { get; init; } = (_, _) => null;

    public Func<int, string> RowStyle { get; init; } = _ => "";

    public static Html Of(IReadOnlyList<string> headings, IEnumerable<string[]> rows) =>
        new HtmlTable(headings, rows).ToHtml();

    public Html ToHtml()
    {
        var columns = Enumerable
            .Range(0, headings.Count)
            .Where(column => rows.Any(row => row[column].Length > 0))
            .Select(column => (At: column, Class: ClassOf(StyleOf(column))))
            .ToArray();
        if (rows.Length == 0)
        {
            return Html.Empty;
        }

        var top = columns.Select(column => Html.Of($"<th{column.Class}>{Heading(headings[column.At])}</th>"));
        return Html.Of(
            $"""
            <div class="table {Style}"><table>
            <thead><tr>{top}</tr></thead>
            <tbody>{rows.Select(Row)}</tbody></table></div>

            """
        );

        Html Row(string[] row, int at)
        {
            var shown = columns.Select(column =>
                Html.Of($"<td{column.Class}>{Blocks.Link(Link(at, column.At), row[column.At])}</td>")
            );
            return Html.Of($"<tr{ClassOf(RowStyle(at))}>{shown}</tr>\n");
        }
    }

    private static Html ClassOf(string style) => style.Length == 0 ? Html.Empty : Html.Of($" class=\"{style}\"");

    private static Html Heading(string heading)
    {
        var lines = heading.Split('\n', 2);
        var name = Wording.Words(lines[0]);
        return lines is [_, { Length: > 0 } unit] ? Html.Of($"{name}<small>{unit}</small>") : Html.Of($"{name}");
    }

    private static bool IsNumber(string cell) =>
        cell is "" or "-"
        || double.TryParse(
            cell.AsSpan().Trim("+-<%"),
            NumberStyles.Float | NumberStyles.AllowThousands,
            CultureInfo.InvariantCulture,
            out _
        );

    private string StyleOf(int column)
    {
        if (rows.All(row => IsNumber(row[column])))
        {
            return "number";
        }

        return rows.Any(row => row[column].Length > LongestUnbroken) ? "prose" : "";
    }
}
