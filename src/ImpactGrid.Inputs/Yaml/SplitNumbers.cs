using System.Text.RegularExpressions;

namespace ImpactGrid.Inputs.Yaml;

/// <summary>
/// Finds the <c>0,3</c> in <c>[0,3, 0,5]</c> or the <c>1,500</c> in <c>[1,500, 900]</c>, which YAML reads as two items.
/// </summary>
internal static partial class SplitNumbers
{
    /// <param name="items">Where each item of a list starts and ends in the text.</param>
    /// <returns>The first such number, or null.</returns>
    public static string? Find(string text, List<Range> items)
    {
        // Items with a bare comma between them are joined again, as the writer may have meant them.
        var runs = new List<List<string>>();
        var isSpaced = false;
        foreach (var (index, item) in items.Index())
        {
            var gap = index == 0 ? "" : text[items[index - 1].End..item.Start];
            if (gap != ",")
            {
                runs.Add([]);
            }

            isSpaced |= gap.Length > 1 && !gap.Contains('\n', StringComparison.Ordinal);
            runs[^1].Add(text[item]);
        }

        // A list that never has a space after a comma, such as [10,20,30], is suspect only where its digits say so.
        var isOneToALine =
            runs.Count > 1 && runs.TrueForAll(run => run.Count <= 2 || Grouped().IsMatch(string.Join(',', run)));
        var isJson = text.AsSpan().TrimStart().StartsWith("{\"");
        var isThousands = !isJson && runs is [var only] && Thousands().IsMatch(string.Join(',', only));
        return runs.SelectMany(run => TightComma().Matches(string.Join(',', run)))
            .FirstOrDefault(pair =>
                isSpaced || isOneToALine || isThousands || pair.Groups["after"].Value is ['0', _, ..]
            )
            ?.Value;
    }

    [GeneratedRegex(@"(?<![0-9.])[0-9]+,(?<after>[0-9]+)")]
    private static partial Regex TightComma();

    [GeneratedRegex(@"^-?[1-9][0-9]?(?:,[0-9]{3})+(?![0-9,])")]
    private static partial Regex Grouped();

    /// <summary>As in <c>1,500</c> or <c>12,500,15,500</c>.</summary>
    [GeneratedRegex(@"^(?:[1-9],[0-9]{3}|[1-9][0-9]?,[0-9]{3}(?:,[1-9][0-9]?,[0-9]{3})+)$")]
    private static partial Regex Thousands();
}
