namespace ImpactGrid.Reporting.Markup;

/// <summary>The style sheets and the icon that every page has, whether it is a file or is served.</summary>
public static class Styles
{
    /// <returns>Null where there is no file of this name.</returns>
    public static string? Text(string name)
    {
        if (typeof(Styles).Assembly.GetManifestResourceStream(name) is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
