using System.Text;

namespace ImpactGrid.Inputs.Files;

/// <summary>
/// Turns what an input method or a word processor makes of numbers, units and keywords into plain ASCII.
/// </summary>
public static class Typography
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    /// <summary>Also trims. A superscript gains a caret, so that 10³ is never read as 103.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.Trim();
        }

        var folded = new StringBuilder(text.Length);
        var raised = false;
        foreach (var letter in text)
        {
            var power = Superscripts.IndexOf(letter, StringComparison.Ordinal);
            if (power >= 0)
            {
                folded.Append(raised ? "" : "^").Append("0123456789-"[power]);
            }
            else if (Spell(letter) is { } spelled)
            {
                folded.Append(spelled);
            }
            else
            {
                folded.Append(Narrow(letter));
            }

            raised = power >= 0;
        }

        return folded.ToString().Trim();
    }

    /// <summary>
    /// The form in which names and keywords are compared: <c>Young's Modulus</c> gives <c>youngs_modulus</c>.
    /// </summary>
    public static string Key(string text)
    {
        var key = new StringBuilder(text.Length);
        var spelled = Fold(text)
            .Replace("%", "_percent", StringComparison.Ordinal)
            .Replace("‰", "_millistrain", StringComparison.Ordinal)
            .Replace("°", "_deg", StringComparison.Ordinal);
        foreach (var letter in spelled)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
            else if (letter is not ('\'' or '^') && key.Length > 0 && key[^1] != '_')
            {
                key.Append('_');
            }
        }

        return key.ToString().TrimEnd('_');
    }

    /// <summary>The position of the word that the text spells, in any case or width; -1 for none.</summary>
    public static int IndexOfWord(IReadOnlyList<string> words, string text)
    {
        var key = Key(text);
        var list = words.ToList();
        return list.IndexOf(text) is >= 0 and var exact
            ? exact
            : list.FindIndex(word => key.Length > 0 && Key(word) == key);
    }

    private static char Narrow(char letter) =>
        letter switch
        {
            >= '！' and <= '～' => (char)(letter - '！' + '!'),
            _ when char.IsWhiteSpace(letter) => ' ',
            _ => letter,
        };

    private static string? Spell(char letter) =>
        letter switch
        {
            '−' or '‐' or '‑' or '–' or '—' => "-",
            '·' or '⋅' or '・' or '･' or '•' or '∙' => "*",
            '‘' or '’' => "'",
            '\u200B' or '\uFEFF' => "",
            'µ' or 'μ' => "u",
            'º' or '˚' => "°",
            '∕' or '⁄' => "/",
            '【' or '〔' => "[",
            '】' or '〕' => "]",
            '≤' or '≦' => "<=",
            '≥' or '≧' => ">=",
            '≠' => "!=",
            '㎛' => "um",
            '㎜' => "mm",
            '㎝' => "cm",
            '㎞' => "km",
            '㎟' => "mm2",
            '㎠' => "cm2",
            '㎡' => "m2",
            '㎣' => "mm3",
            '㎤' => "cm3",
            '㎥' => "m3",
            '㎎' => "mg",
            '㎏' => "kg",
            '㎧' => "m/s",
            '㎨' => "m/s2",
            '㎩' => "Pa",
            '㎪' => "kPa",
            '㎫' => "MPa",
            '㎬' => "GPa",
            '㎭' => "rad",
            '㎲' => "us",
            '㎳' => "ms",
            '㎐' => "Hz",
            '㎑' => "kHz",
            '℃' => "°C",
            _ => null,
        };
}
