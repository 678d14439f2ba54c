using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>Sets a sentence that was written for a terminal as a page shows it.</summary>
internal static partial class Prose
{
    /// <summary>Names become words, and a command between backticks becomes code.</summary>
    public static Html Of(string sentence, params RunLayout[] layouts)
    {
        // Splitting keeps what the pattern captures, so every second part is a command.
        var parts = Command()
            .Split(sentence)
            .Select((part, at) => at % 2 == 1 ? Html.Of($"<code>{part}</code>") : Html.Of($"{InWords(part, layouts)}"));
        return Html.Of($"{parts}");
    }

    /// <summary>The text with the names of these runs' columns and warnings as words.</summary>
    public static string InWords(string text, params RunLayout[] layouts)
    {
        var columns = layouts.SelectMany(layout => layout.Columns).ToList();
        var warnings = layouts.SelectMany(layout => layout.Warnings).ToList();
        string Worded(Match name)
        {
            if (columns.Find(column => column.Name == name.Value || column.Field == name.Value) is not { } column)
            {
                return warnings.Exists(warning => warning.Name == name.Value) ? Wording.Words(name.Value) : name.Value;
            }

            // In dent_mm > 50, only the name says what the number means.
            var carriesUnit = name.Value != column.Field && IsCompared(text, name);
            return carriesUnit ? column.Title() : Wording.Words(column.Field);
        }

        return Name().Replace(text, Worded);
    }

    private static bool IsCompared(string text, Match name) =>
        text.AsSpan(0, name.Index).TrimEnd() is [.., '<' or '>' or '=']
        || text.AsSpan(name.Index + name.Length).TrimStart() is ['<' or '>' or '=' or '!', ..];

    [GeneratedRegex("`(impactgrid [^`]+)`")]
    private static partial Regex Command();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Name();
}
