using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Formulas;

namespace ImpactGrid.Inputs.Yaml;

/// <summary>
/// Knows the slips that people make in typing YAML: it mends those with one meaning and explains the others.
/// </summary>
internal static partial class YamlTyping
{
    /// <summary>
    /// Makes full-width and no-break punctuation plain where it is syntax. Lines keep their numbers, and file names
    /// their spaces.
    /// </summary>
    public static string Mend(string text)
    {
        static bool IsJsonComment(string line) => line.AsSpan().TrimStart().StartsWith("//");
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r').Select(MendLine).ToList();
        var isJson = lines.Find(line => line.Length > 0 && !IsJsonComment(line))?.TrimStart() is ['{', ..];
        return string.Join('\n', lines.Select(line => isJson && IsJsonComment(line) ? "" : line));
    }

    /// <summary>The parser's complaint, with the likely cure.</summary>
    public static string Explain(string text, ref int line, string complaint)
    {
        var lines = text.Split('\n');
        line = Math.Clamp(line, 1, lines.Length);
        var tabbed = Array.FindIndex(lines, line - 1, each => each.TrimStart(' ').StartsWith('\t'));
        if (tabbed >= 0 && (tabbed <= line + 1 || complaint.Contains(" tab ", StringComparison.Ordinal)))
        {
            line = tabbed + 1;
            return "The line is indented with a tab, which YAML does not allow. Indent with spaces.";
        }

        return $"This is not valid YAML. {complaint.TrimEnd('.')}. "
            + "Check the indentation, brackets and quotes here and on the line before.";
    }

    /// <summary>
    /// Where the text closes the round brackets that a value has left open. Null if it has left none, or if anything
    /// with a meaning in YAML other than a comma comes first.
    /// </summary>
    /// <param name="from">The position in the text just after the value.</param>
    public static int? EndOfOpenBrackets(string value, string text, int from)
    {
        var open = value.AsSpan().Count('(') - value.AsSpan().Count(')');
        var end = open > 0 ? Math.Min(text.Length, from + Formula.MaxLength) : from;
        int? closing = null;
        for (var at = from; at < end && !"[]{}:#".Contains(text[at], StringComparison.Ordinal); at++)
        {
            if (text[at] == '(')
            {
                open++;
            }
            else if (text[at] == ')')
            {
                open--;
                closing = at;
            }

            // A later call may open before the value's next comma, as in max(a, b) + min(c, d).
            var endsHere = at + 1 == text.Length || text[at + 1] is ',' or ']' or '}' or '#' or '\n';
            if (open == 0 && endsHere)
            {
                return closing;
            }
        }

        return null;
    }

    private static string MendLine(string line)
    {
        if (line.StartsWith("```", StringComparison.Ordinal) || string.IsNullOrWhiteSpace(line))
        {
            return "";
        }

        // YAML lets no value start with a percent sign, but as a unit it has only one meaning.
        line = line.Contains('%', StringComparison.Ordinal) ? BarePercent().Replace(line, "\"%\"") : line;
        if (System.Text.Ascii.IsValid(line))
        {
            return line;
        }

        // A full-width space is as wide as two plain ones.
        var body = line.TrimStart(' ', '\u00A0', '\u3000', '\uFEFF');
        var indent = line[..^body.Length]
            .Sum(letter =>
                letter switch
                {
                    '\u3000' => 2,
                    '\uFEFF' => 0,
                    _ => 1,
                }
            );
        body = WideColon().Replace(body, "$1: ");
        if (WideCollection().Match(body) is { Success: true } collection)
        {
            body = collection.Groups[1].Value + string.Concat(collection.Groups[2].Value.Select(PlainPunctuation));
        }

        return new string(' ', indent) + WideSpace().Replace(body, " ").TrimEnd();
    }

    private static string PlainPunctuation(char letter) =>
        letter switch
        {
            '［' or '］' or '｛' or '｝' or '，' => ((char)(letter - '！' + '!')).ToString(),
            '、' => ", ",
            '：' => ": ",
            _ => letter.ToString(),
        };

    [GeneratedRegex(@"(?<=(?:^|[{,]) *unit: +)%(?= *(?:$|[,}#]))")]
    private static partial Regex BarePercent();

    [GeneratedRegex(@"^([\w -]+)：\s*")]
    private static partial Regex WideColon();

    [GeneratedRegex(@"^([\w -]+:\s+)([\[{［｛][^""']*)$")]
    private static partial Regex WideCollection();

    [GeneratedRegex(@"(?<=[:,\[{]|^-) *[\u00A0\u3000][ \u00A0\u3000]*|[\u00A0\u3000](?=#)")]
    private static partial Regex WideSpace();
}
