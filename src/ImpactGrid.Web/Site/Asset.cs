using ImpactGrid.Reporting.Markup;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web.Site;

/// <summary>The pages, scripts and styles that are embedded in the program.</summary>
internal static class Asset
{
    public static string Text(string name)
    {
        if (typeof(Asset).Assembly.GetManifestResourceStream(name) is not { } stream)
        {
            return Styles.Text(name) ?? throw Missing();
        }

        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    public static Task Send(HttpContext context, string name) =>
        Replies.Text(
            context,
            Text(name),
            Path.GetExtension(name) switch
            {
                ".css" => "text/css; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                ".svg" => "image/svg+xml",
                _ => throw Missing(),
            }
        );

    private static RefusedException Missing() => new(StatusCodes.Status404NotFound, "there is no such file.");
}
