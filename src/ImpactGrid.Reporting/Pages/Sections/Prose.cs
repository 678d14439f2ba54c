using System.Text.RegularExpressions;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>Sets a sentence that was written for a terminal as a page shows it.</summary>
internal static partial class Prose
{
    /// <summary>The names of the run's columns become words, and a command between backticks becomes code.</summary>
    public static Html Of(string sentence, RunLayout layout)
    {
        string InWords(Match name) =>
            layout.Columns.FirstOrDefault(column => column.Name == name.Value || column.Field == name.Value)
                is { } named
                ? Wording.Words(named.Field)
                : name.Value;

        // Splitting keeps what the pattern captures, so every second part is a command.
        var parts = Command()
            .Split(sentence)
            .Select(
                (part, at) =>
                    at % 2 == 1 ? Html.Of($"<code>{part}</code>") : Html.Of($"{Name().Replace(part, InWords)}")
            );
        return Html.Of($"{parts}");
    }

    [GeneratedRegex("`(impactgrid [^`]+)`")]
    private static partial Regex Command();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Name();
}
