using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>A column's heading, such as <c>span_mm</c>, <c>Span [m]</c> or <c>span (m)</c>.</summary>
/// <param name="Text">As written.</param>
/// <param name="Name">As a <see cref="Typography.Key"/>, without a unit in brackets.</param>
/// <param name="Symbol">The unit in brackets, or null.</param>
public sealed partial record Heading(int Index, string Text, string Name, string? Symbol)
{
    /// <summary>What the table's row of units says, or null.</summary>
    public string? SymbolBelow { get; init; }

    public static Heading Parse(int index, string text)
    {
        var folded = Typography.Fold(text);
        var open = folded.Length < 200 && folded is [.., ')' or ']'] ? folded.AsSpan().IndexOfAny('(', '[') : -1;
        return open > 0
            ? new Heading(index, text, Typography.Key(folded[..open]), SymbolIn(folded[open..]))
            : new Heading(index, text, Typography.Key(folded), null);
    }

    /// <summary>The unit without its brackets; null where the text says that there is none.</summary>
    public static string? SymbolIn(string text) =>
        Bracketed().Replace(Typography.Fold(text), "$1").Trim() is not ("" or "-" or "1" or "ー" or "―") and var symbol
            ? symbol
            : null;

    /// <summary>Whether this is the name, alone or followed by any unit.</summary>
    public bool Names(string name, Unit unit) =>
        SuffixAfter(name) is { } suffix
        && (suffix.Length == 0 || suffix == unit.Suffix || UnitParser.ReadingsOf(suffix).Any());

    /// <summary>From the unit that the heading gives for this name; null where it gives none.</summary>
    /// <exception cref="BadInputException">The unit does not fit, or the heading gives two.</exception>
    public Conversion? ConversionTo(string name, Unit unit)
    {
        var stated = new[] { Symbol, SymbolBelow }
            .OfType<string>()
            .Select(symbol => Conversion.Find(symbol, unit) ?? FromSuffix(symbol, unit))
            .ToList();
        if (SuffixAfter(name) is { Length: > 0 } suffix)
        {
            stated.Add(FromSuffix(suffix, unit));
        }

        return stated.DistinctBy(conversion => conversion.Factor).Count() <= 1
            ? stated.FirstOrDefault()
            : throw new BadInputException(
                "The column is given two different units. Keep the one that its numbers are in."
            );
    }

    private static Conversion FromSuffix(string suffix, Unit unit) =>
        suffix == unit.Suffix
            ? Conversion.Identity
            : UnitParser
                .ReadingsOf(suffix)
                .Select(reading => Conversion.Find(reading, unit))
                .FirstOrDefault(found => found is not null)
                ?? Conversion.From(suffix, unit);

    private string? SuffixAfter(string name)
    {
        var key = Typography.Key(name);
        return Name == key ? ""
            : Name.StartsWith(key + "_", StringComparison.Ordinal) ? Name[(key.Length + 1)..]
            : null;
    }

    [GeneratedRegex(@"^[(\[](.*)[)\]]$")]
    private static partial Regex Bracketed();
}
