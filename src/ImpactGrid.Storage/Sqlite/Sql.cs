using System.Globalization;

namespace ImpactGrid.Storage.Sqlite;

/// <summary>The only ways in which a name or a text enters a statement where SQLite takes no parameter.</summary>
internal static class Sql
{
    public static string Name(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string Text(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static DateTimeOffset? Time(object stored) =>
        stored is string text ? DateTimeOffset.Parse(text, CultureInfo.InvariantCulture) : null;
}
