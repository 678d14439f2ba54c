using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ImpactGrid.Reporting.Tests.Pages;

/// <summary>Reads a page well enough to check what it says. How it looks is for the browser tests.</summary>
internal sealed partial class Page(string html)
{
    public string Html => html;

    /// <summary>The words outside the charts.</summary>
    public string Text =>
        Space().Replace(WebUtility.HtmlDecode(Tag().Replace(Unread().Replace(html, ""), " ")), " ").Trim();

    public IEnumerable<XElement> Charts => Between("<svg", "</svg>").Select(part => XElement.Parse(part.Html));

    public IEnumerable<string> Captions => Between("<figcaption>", "</figcaption>").Select(part => part.Text);

    /// <summary>The cells of each row that is no heading.</summary>
    public List<string[]> Rows =>
        [
            .. Between("<tr", "</tr>")
                .Select(row => row.Between("<td", "</td>").Select(cell => cell.Text).ToArray())
                .Where(cells => cells.Length > 0),
        ];

    public Page Section(string id) => Between($"<section id=\"{id}\">", "</section>").Single();

    private IEnumerable<Page> Between(string start, string end) =>
        html.Split(start)
            .Skip(1)
            .Select(rest => new Page(start + rest[..(rest.IndexOf(end, StringComparison.Ordinal) + end.Length)]));

    [GeneratedRegex(@"<(style|svg)\b.*?</\1>|<wbr>", RegexOptions.Singleline)]
    private static partial Regex Unread();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();
}
