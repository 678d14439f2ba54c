namespace ImpactGrid.Testing;

/// <summary>
/// The tables that the manual takes from the product, between the lines &lt;!-- name --&gt; and &lt;!-- /name --&gt;.
/// </summary>
internal static class GeneratedTables
{
    public const string Cure =
        "The page is stale. Run this test with IMPACTGRID_UPDATE_DOCS=1, and read the difference.";

    /// <summary>With IMPACTGRID_UPDATE_DOCS=1 it first writes the tables into the page.</summary>
    /// <param name="page">Its path under docs.</param>
    public static bool AreOn(string page, string name, string tables)
    {
        var path = Repository.PathOf("docs", page);
        var (opening, closing) = ($"<!-- {name} -->\n", $"<!-- /{name} -->");
        var text = File.ReadAllText(path);
        var start = text.IndexOf(opening, StringComparison.Ordinal);
        var end = text.IndexOf(closing, StringComparison.Ordinal);
        if (start < 0 || end < start)
        {
            throw new InvalidOperationException($"{page} needs the lines {opening.Trim()} and {closing}.");
        }

        var current = $"{text[..start]}{opening}\n{tables.TrimEnd()}\n\n{text[end..]}";
        if (Environment.GetEnvironmentVariable("IMPACTGRID_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, current);
        }

        return current == File.ReadAllText(path);
    }
}
