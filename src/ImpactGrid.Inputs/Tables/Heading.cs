using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>A column's heading, such as <c>span_mm</c>, <c>Span [m]</c> or <c>span (m)</c>.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">As a <see cref="Typography.Key"/>, without a unit in brackets.</param>
/// <param name="Symbols">The units in its brackets and in the table's rows of units.</param>
public sealed partial record Heading(int Index, string Text, string Name, IReadOnlyList<string> Symbols)
{
    private const int MaxLength = 200;

    private readonly string words = WordsOf(Name);

    public static Heading Parse(int index, string text)
    {
        var folded = Typography.Fold(text);
        var open = folded.Length < MaxLength && folded is [.., ')' or ']'] ? folded.AsSpan().IndexOfAny('(', '[') : -1;
        if (open <= 0)
        {
            return new Heading(index, text, Typography.Key(folded), []);
        }

        var symbol = UnitText.SymbolIn(folded[open..]);
        return new Heading(index, text, Typography.Key(folded[..open]), symbol is null ? [] : [symbol]);
    }

    /// <summary>Whether this is the name, alone or followed by any unit.</summary>
    public bool Names(string name, Unit unit) =>
        SuffixAfter(name) is { } suffix
        && (suffix.Length == 0 || suffix == unit.Suffix || UnitParser.ReadingsOf(suffix).Any());

    /// <summary>What follows the name, such as <c>mm</c> in <c>span_mm</c>; null if it does not start so.</summary>
    public string? SuffixAfter(string name)
    {
        var start = WordsOf(Typography.Key(name));
        if (words == start)
        {
            return "";
        }

        return words.StartsWith(start + "_", StringComparison.Ordinal) ? words[(start.Length + 1)..] : null;
    }

    /// <summary>From the unit that the heading gives for this name; null where it gives none.</summary>
    /// <exception cref="BadInputException">The unit does not fit, or the heading gives two.</exception>
    public Conversion? ConversionTo(string name, Unit unit)
    {
        var stated = Symbols.Select(symbol => Conversion.Find(symbol, unit) ?? FromSuffix(symbol, unit)).ToList();
        if (SuffixAfter(name) is { Length: > 0 } suffix)
        {
            stated.Add(FromSuffix(UnitText.SpellScale(suffix), unit));
        }

        return stated.DistinctBy(conversion => conversion.Factor).Count() <= 1
            ? stated.FirstOrDefault()
            : throw new BadInputException(
                "The column is given two different units. Keep the one that its numbers are in."
            );
    }

    internal static bool IsKnown(string cell, Func<Heading, bool> isKnown) =>
        cell.Length is > 0 and <= MaxLength && !Numeral.StartsWithNumber(cell) && isKnown(Parse(0, cell));

    private static Conversion FromSuffix(string suffix, Unit unit)
    {
        if (suffix == unit.Suffix)
        {
            return Conversion.Identity;
        }

        var fitting = UnitParser.ReadingsOf(suffix).Select(reading => Conversion.Find(reading, unit));
        if (fitting.FirstOrDefault(found => found is not null) is { } conversion)
        {
            return conversion;
        }

        return UnitText.IsSignal(suffix)
            ? throw new BadInputException(
                $"The column is in {suffix}, which is a sensor's raw signal. Apply its calibration, and save it again."
            )
            : Conversion.From(suffix, unit);
    }

    /// <summary>Japanese pads a word with spaces, as in 外　径, and puts none before a unit, as in 外径mm.</summary>
    private static string WordsOf(string key) =>
        System.Text.Ascii.IsValid(key) ? key : JapaneseThenLatin().Replace(Padding().Replace(key, ""), "_");

    [GeneratedRegex(@"(?<=[\u3040-\u9FFF])_(?=[\u3040-\u9FFF])")]
    private static partial Regex Padding();

    [GeneratedRegex(@"(?<=[\u3040-\u9FFF])(?=[a-zφ])")]
    private static partial Regex JapaneseThenLatin();
}
