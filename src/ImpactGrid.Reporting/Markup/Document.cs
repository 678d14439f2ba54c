using System.Text;

namespace ImpactGrid.Reporting.Markup;

/// <summary>A page in one file. Its policy lets it run no script and load nothing, wherever it is forwarded.</summary>
internal static class Document
{
    /// <param name="navigation">A server's bar, which may bring a style sheet from that server.</param>
    public static string Of(string title, Html main, Html? navigation = null)
    {
        var policy =
            "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; style-src 'unsafe-inline'"
            + (navigation is null ? "" : " 'self'");
        var icon = Convert.ToBase64String(Encoding.UTF8.GetBytes(Styles.Text("icon.svg")!));
        return Html.Of(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{Html.Trusted(policy)}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title} · ImpactGrid</title>
                <link rel="icon" href="data:image/svg+xml;base64,{icon}">
                <style>
                {Html.Trusted(Styles.Text("theme.css") + Styles.Text("report.css") + PageFooter(title))}</style>
                </head>
                <body>
                {navigation}
                <main>
                {main}
                </main>
                </body>
                </html>

                """
            )
            .ToString();
    }

    /// <summary>Prints the title on every sheet of paper. Each letter is escaped, so that it stays text.</summary>
    private static string PageFooter(string title)
    {
        var letters = string.Concat(title.EnumerateRunes().Select(letter => $"\\{letter.Value:x6}"));
        return $"@page {{ @bottom-left {{ content: \"{letters}\"; font: 9px system-ui, sans-serif; }} }}\n";
    }
}
