using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Recognizes units in the cells around a table's numbers.</summary>
internal static partial class UnitText
{
    private const int MaxLength = 200;

    /// <summary>The unit without its brackets; null where the text says that there is none.</summary>
    public static string? SymbolIn(string text)
    {
        var symbol = Bracketed().Replace(Typography.Fold(text), "$1").Trim();
        return symbol is "" or "-" or "1" or "ー" or "―" ? null : SpellScale(symbol);
    }

    /// <summary>Strains are often headed with a bare scale, such as μ or ×10⁻⁶. This gives the unit's name.</summary>
    public static string SpellScale(string symbol)
    {
        var scale = Scale().Match(symbol);
        if (symbol == "‰" || scale.Groups["power"].Value == "3")
        {
            return "millistrain";
        }

        return scale.Success ? "microstrain" : symbol;
    }

    /// <summary>Whether a cell holds only a unit. A logger's volts count, so that they are refused.</summary>
    public static bool IsUnit(string cell) =>
        cell.Length < MaxLength
        && !NumberOrStation().IsMatch(cell)
        && SymbolIn(cell) is { } symbol
        && (IsSignal(symbol) || UnitParser.ReadingsOf(symbol).Any());

    /// <summary>Whether this is the unit of a sensor's raw output.</summary>
    public static bool IsSignal(string symbol) => Signal().IsMatch(symbol);

    /// <summary>
    /// Whether a cell holds a unit that a strain gauge is logged in. The bare word "Strain" only says what is measured.
    /// </summary>
    public static bool IsOfGauge(string cell) =>
        !cell.Equals("strain", StringComparison.OrdinalIgnoreCase)
        && SymbolIn(cell) is { } symbol
        && (IsSignal(symbol) || Conversion.Find(symbol, Unit.None) is not null);

    /// <summary>Whether a cell says "Unit", as the first of a row of units does.</summary>
    public static bool IsLabel(string cell) => cell.Length < MaxLength && Label().IsMatch(Typography.Key(cell));

    /// <summary>The units that a row speaks of, as in "Unit: mm/m", "Strains in %" or a channel's settings.</summary>
    public static IEnumerable<string> NotedIn(TableRow row, Func<Heading, bool> isKnown)
    {
        var cells = row.Cells.Where(cell => cell.Length is > 0 and < MaxLength).ToList();
        var text = Typography.Fold(string.Join(' ', cells));
        if (!Topic().IsMatch(text) && !cells.Exists(cell => Heading.IsKnown(cell, isKnown)))
        {
            return [];
        }

        var words = Word().Matches(text).Select(word => word.Value).ToList();
        return words.Where((word, at) => IsUnit(word) && !IsProse(words, at)).Select(word => SymbolIn(word)!);
    }

    /// <summary>The unit of a setting, as in "Excitation 2 V", or an English word that is also a unit.</summary>
    private static bool IsProse(List<string> words, int at) =>
        (at > 0 && Numeral.IsPlain(words[at - 1], out _))
        || (words[at].ToLowerInvariant() is "in" && at + 1 < words.Count)
        || (words[at].ToLowerInvariant() is "strain" && !(at > 0 && IsLabel(words[at - 1])));

    [GeneratedRegex(@"^[(\[](.*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"^(?:u|micro|[x×*]?[ _]*(?:10\^?[-_]|1?e[-_]0?)(?<power>[36]))(?:[ _]*(?:strain|st|ε|ひずみ))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scale();

    /// <summary>1e-6 is a value, and S1 a name, though both could be read as units.</summary>
    [GeneratedRegex(@"^(?:1[eE].*|[A-Z][0-9]|[a-z]1)$")]
    private static partial Regex NumberOrStation();

    [GeneratedRegex(@"^(?:[mu]?V(?:/V)?|mv(?:/v)?|mA|(?i:(?:milli)?volts?|counts?|bits?|digits?|lsb))$")]
    private static partial Regex Signal();

    [GeneratedRegex(@"^(?:\w*_)?(?:units?|einheit(?:en)?|unités?)(?:_label)?$|^\w{0,4}単位名?$")]
    private static partial Regex Label();

    [GeneratedRegex(
        @"(?<![a-z])units?\b|einheit|unité|単位|strain|dehnung|ひずみ|歪|dimensions|寸法|mm/m\b|‰",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Topic();

    /// <summary>A word or an opening bracket. Japanese has no spaces, so its letters end a word too.</summary>
    [GeneratedRegex(@"[(\[]|[^\s,;:=()\[\]""\p{IsHiragana}\p{IsKatakana}\p{IsCJKUnifiedIdeographs}]+")]
    private static partial Regex Word();
}
