namespace ImpactGrid.Inputs.Errors;

/// <summary>Finds what a misspelled word was meant to be.</summary>
public static class Suggestion
{
    /// <summary>"Did you mean span?", or else the list of known words.</summary>
    public static string For(string word, IEnumerable<string> known)
    {
        var words = known.ToList();
        if (Likely(word, words) is { } near)
        {
            return $"Did you mean {near}?";
        }

        return words.Count == 0 ? "Remove it." : $"Use one of: {string.Join(", ", words)}.";
    }

    /// <summary>
    /// The nearest word; or else one that lacks only an ending, as span does for span_mm; or else the only one that
    /// holds this one.
    /// </summary>
    public static string? Likely(string word, IReadOnlyList<string> known)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        var stem = known.Where(each => word.StartsWith(each + "_", AnyCase)).MaxBy(each => each.Length);
        var holders = known.Where(each => word.Length >= 3 && each.Contains(word, AnyCase)).ToList();
        return Nearest(word, known) ?? stem ?? (holders.Count == 1 ? holders[0] : null);
    }

    /// <summary>The known word that is a slip or two away, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        string? nearest = null;
        var fewest = int.MaxValue;
        foreach (var each in known)
        {
            var allowed = Math.Min(each.Length, word.Length) switch
            {
                < 3 => 0,
                < 7 => 1,
                _ => 2,
            };
            if (Math.Abs(each.Length - word.Length) > allowed)
            {
                continue;
            }

            var edits = Edits(word.ToLowerInvariant(), each.ToLowerInvariant());
            if (edits <= allowed && edits < fewest)
            {
                (nearest, fewest) = (each, edits);
            }
        }

        return nearest;
    }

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
