using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Markup;

/// <summary>Names, units and times as a page writes them.</summary>
public static partial class Wording
{
    /// <summary>Such as kN·m² for kN*m2.</summary>
    public static string Unit(string symbol) =>
        Power().Replace(symbol.Replace('*', '·'), found => $"{"²³⁴"[found.Value[^1] - '2']}");

    /// <summary>Such as "impactor diameter" for impactor_diameter.</summary>
    public static string Words(string name) => name.Replace('_', ' ');

    /// <summary>Such as "dent (mm)".</summary>
    public static string Titled(string name, string unit) =>
        unit.Length == 0 ? Words(name) : $"{Words(name)} ({Unit(unit)})";

    public static string Title(this Column column) => Titled(column.Field, column.Unit);

    /// <summary>For an <see cref="HtmlTable"/>.</summary>
    public static string Heading(this Column column) => $"{Words(column.Field)}\n{Unit(column.Unit)}";

    /// <summary>Such as "12.5 mm".</summary>
    public static string Amount(this Column column, double value, int digits = 4) =>
        Amount(Figures.Number(value, digits), column.Unit);

    public static string Amount(string value, string unit) => $"{value} {Unit(unit)}".TrimEnd();

    public static string Time(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd HH:mm} UTC";

    public static string Shortened(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        var splitsCharacter = char.IsLowSurrogate(text[most - 1]);
        return $"{text[..(splitsCharacter ? most - 2 : most - 1)]}…";
    }

    [GeneratedRegex(@"(?<=\p{L})\^?[234](?![\d\p{L}])")]
    private static partial Regex Power();
}
