namespace ImpactGrid.Reporting.Markup;

/// <summary>The parts that every page is made of. A part with nothing in it comes out empty.</summary>
internal static class Blocks
{
    public static Html Header(
        string kind,
        string title,
        string? subtitle,
        IEnumerable<(string Name, string? Value)> facts
    )
    {
        var question = Paragraph("question", subtitle);
        return Html.Of(
            $"<header><p class=\"kind\">{kind}</p><h1>{title}</h1>{question}{Facts("facts", facts)}</header>\n"
        );
    }

    public static Html Facts(string style, IEnumerable<(string Name, string? Value)> facts)
    {
        var known = facts
            .Where(fact => fact.Value is not null)
            .Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))
            .ToList();
        return known.Count == 0 ? Html.Empty : Html.Of($"<dl class=\"{style}\">{known}</dl>");
    }

    public static Html Section(string id, string title, params Html[] parts) =>
        parts.All(part => part.IsEmpty)
            ? Html.Empty
            : Html.Of($"<section id=\"{id}\"><h2>{title}</h2>\n{parts}</section>\n");

    public static Html Titled(string title, Html body) => body.IsEmpty ? body : Html.Of($"<h3>{title}</h3>\n{body}");

    public static Html Paragraph(string style, string? text) =>
        string.IsNullOrEmpty(text) ? Html.Empty : Html.Of($"<p class=\"{style}\">{text}</p>\n");

    public static Html List(string style, IEnumerable<string> items) =>
        List(style, items.Select(item => Html.Of($"{item}")));

    public static Html List(string style, IEnumerable<Html> items)
    {
        var listed = items.Select(item => Html.Of($"<li>{item}</li>")).ToList();
        return listed.Count == 0 ? Html.Empty : Html.Of($"<ul class=\"{style}\">{listed}</ul>\n");
    }

    /// <summary>Plain text where there is no address.</summary>
    public static Html Link(string? address, string text) =>
        address is null ? Html.Of($"{text}") : Html.Of($"<a href=\"{address}\">{text}</a>");
}
