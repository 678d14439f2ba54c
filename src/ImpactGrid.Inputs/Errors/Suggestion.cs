namespace ImpactGrid.Inputs.Errors;

/// <summary>Finds what a misspelled word was meant to be.</summary>
public static class Suggestion
{
    /// <summary>"Did you mean span?", or else the list of known words.</summary>
    public static string For(string word, IEnumerable<string> known)
    {
        var words = known.ToList();
        return Likely(word, words) is { } near ? $"Did you mean {near}?"
            : words.Count == 0 ? "Remove it."
            : $"Use one of: {string.Join(", ", words)}.";
    }

    /// <summary>
    /// The nearest word; or else one that lacks only an ending, as span does for span_mm; or else the only one that
    /// holds this one.
    /// </summary>
    public static string? Likely(string word, IReadOnlyList<string> known) =>
        Nearest(word, known)
        ?? known
            .Where(each => word.StartsWith(each + "_", StringComparison.OrdinalIgnoreCase))
            .MaxBy(each => each.Length)
        ?? (
            known.Where(each => word.Length >= 3 && each.Contains(word, StringComparison.OrdinalIgnoreCase)).ToList()
                is [var only]
                ? only
                : null
        );

    /// <summary>The known word that is a slip or two away, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(each =>
                (
                    Word: each,
                    Allowed: Math.Min(each.Length, word.Length) switch
                    {
                        < 3 => 0,
                        < 7 => 1,
                        _ => 2,
                    }
                )
            )
            .Where(each => Math.Abs(each.Word.Length - word.Length) <= each.Allowed)
            .Select(each =>
                (each.Word, each.Allowed, Edits: Edits(word.ToLowerInvariant(), each.Word.ToLowerInvariant()))
            )
            .Where(each => each.Edits <= each.Allowed)
            .OrderBy(each => each.Edits)
            .Select(each => each.Word)
            .FirstOrDefault();

    /// <summary>A user's text for a message: quoted, short and on one line.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > 60 ? $"{text[..60]}…" : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    // Optimal string alignment: swapping two neighbors counts as one slip.
    private static int Edits(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
