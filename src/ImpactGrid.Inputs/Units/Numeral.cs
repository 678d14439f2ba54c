using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Units;

/// <summary>What the one mark in <c>1,234</c> or <c>1.234</c> does.</summary>
public enum MarkRole
{
    Unknown,
    Decimal,
    Thousands,
}

/// <summary>The role of a comma or a point where it stands.</summary>
public delegate MarkRole MarkMeaning(char mark);

/// <summary>How the marks of one written number show its file's habit.</summary>
[Flags]
public enum Marks
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    ThousandsComma = 4,
    ThousandsPoint = 8,
}

/// <summary>
/// Reads the digits of a number, with their decimal and thousands marks. What could mean two values is refused.
/// </summary>
public static partial class Numeral
{
    private const int MaxLength = 400;

    /// <summary>Whether digits come first, after any sign or point. The unit <c>1/s</c> does not count.</summary>
    public static bool StartsWithNumber(string text) =>
        Typography.Fold(text).TrimStart('+', '-', '.', ' ') is [>= '0' and <= '9', ..] and not ['1', '/', > '9', ..];

    /// <summary>Whether the text is a number, alone or with a known unit.</summary>
    internal static bool IsQuantity(string text) =>
        AfterNumber(text) is { } rest && (rest.Length == 0 || UnitParser.Parse(rest) is not null);

    /// <summary>Whether the text is a quantity, or a size such as <c>318.5x6.9</c>. A date is neither.</summary>
    internal static bool IsValue(string text) =>
        IsQuantity(text) || AfterNumber(text) is ['x' or 'X' or '×' or '*', ..];

    /// <summary>Splits text into a plain number, such as <c>-1234.5e3</c>, and what follows it.</summary>
    /// <param name="meaning">
    /// Null outside tables. There a decimal comma is refused, because <c>2,4</c> may be meant as a list.
    /// </param>
    public static (string Plain, string Symbol) Split(string text, MarkMeaning? meaning = null)
    {
        var folded = Typography.Fold(text);
        var match = folded.Length > MaxLength ? Match.Empty : Number().Match(folded);
        if (!match.Success)
        {
            throw new BadInputException(
                folded.StartsWith('=')
                    ? $"{Suggestion.Quote(text)} is a formula with no result. "
                        + "Write the number, or open the workbook in Excel and save it."
                    : $"{Suggestion.Quote(text)} is not a number. Write one such as 2.5 or 1e3."
            );
        }

        var digits = match.Groups["digits"].Value;
        var marks = MarksOf(digits)
            ?? throw new BadInputException(
                $"{Suggestion.Quote(text)} is not one number. "
                    + "Use a point for decimals and no other marks; a list goes in [ ]."
            );
        if (marks == Marks.None && digits.AsSpan().ContainsAny(',', '.'))
        {
            digits = Settle(digits, meaning);
        }
        else if (
            meaning is null
            && (marks.HasFlag(Marks.DecimalComma) || digits.Contains(' ', StringComparison.Ordinal))
        )
        {
            throw new BadInputException(
                $"{Suggestion.Quote(text)} is ambiguous: "
                    + "the comma or space can be part of a number or divide a list. "
                    + $"Write {Bare(digits, marks)}, or a list in [ ]."
            );
        }
        else
        {
            digits = Bare(digits, marks);
        }

        var exponent = match.Groups["exponent"].Success ? "e" + match.Groups["exponent"].Value : "";
        return (match.Groups["sign"].Value + digits + exponent, folded[match.Length..].Trim());
    }

    /// <summary>Whether the text is digits with at most a sign and a point.</summary>
    /// <param name="mayBeThousands">Whether its point could be a thousands mark, as in <c>1.234</c>.</param>
    public static bool IsPlain(ReadOnlySpan<char> text, out bool mayBeThousands)
    {
        var digits = text is ['-' or '+', .. var rest] ? rest : text;
        var point = digits.IndexOfAnyExceptInRange('0', '9');
        mayBeThousands = point is >= 1 and <= 3 && digits[0] != '0' && digits.Length - point == 4;
        if (digits.Length is 0 or >= 40 || digits is ".")
        {
            return false;
        }

        return point < 0 || (digits[point] == '.' && !digits[(point + 1)..].ContainsAnyExceptInRange('0', '9'));
    }

    /// <summary>What a table's cell proves about its file's marks.</summary>
    public static Marks EvidenceOf(ReadOnlySpan<char> cell)
    {
        if (IsPlain(cell, out var mayBeThousands))
        {
            return mayBeThousands || !cell.Contains('.') ? Marks.None : Marks.DecimalPoint;
        }

        return
            cell.Length < MaxLength
            && cell.ContainsAny(".,．，")
            && Number().Match(Typography.Fold(cell.ToString())) is { Success: true } match
            ? MarksOf(match.Groups["digits"].Value) ?? Marks.None
            : Marks.None;
    }

    /// <summary>None where there is no mark or it could be either; null where the marks fit no convention.</summary>
    private static Marks? MarksOf(string digits)
    {
        var last = digits.AsSpan().LastIndexOfAny(',', '.');
        if (last < 0 || EitherWay().IsMatch(digits))
        {
            return Marks.None;
        }

        var isComma = digits[last] == ',';
        if (digits.AsSpan(0, last).IndexOfAny(',', '.') is not (>= 0 and var first))
        {
            return isComma ? Marks.DecimalComma : Marks.DecimalPoint;
        }

        var grouped = digits[first] == digits[last] ? digits : digits[..last];
        if (!Grouped().IsMatch(grouped))
        {
            return null;
        }

        return digits[first] == ','
            ? Marks.ThousandsComma | Marks.DecimalPoint
            : Marks.ThousandsPoint | Marks.DecimalComma;
    }

    private static string Settle(string digits, MarkMeaning? meaning)
    {
        var mark = digits[^4];
        var (whole, fraction) = (digits.Remove(digits.Length - 4, 1), digits.Replace(',', '.'));
        var role = meaning?.Invoke(mark) ?? (mark == '.' ? MarkRole.Decimal : MarkRole.Unknown);
        if (role != MarkRole.Unknown)
        {
            return role == MarkRole.Decimal ? fraction : whole;
        }

        // In a table, a fourth decimal is what shows that a point is a decimal mark.
        var name = mark == ',' ? "comma" : "point";
        throw new BadInputException(
            $"'{digits}' is ambiguous: the {name} can be a thousands separator or a decimal mark. "
                + $"Write {whole}, or {fraction}{(meaning is null ? "" : "0")} for the decimal."
        );
    }

    /// <summary>What follows the number that the text starts with; null if it starts with none.</summary>
    private static string? AfterNumber(string text)
    {
        var folded = Typography.Fold(text);
        return folded.Length <= MaxLength && Number().Match(folded) is { Success: true } match
            ? folded[match.Length..].Trim()
            : null;
    }

    private static string Bare(string digits, Marks marks) =>
        string.Concat(
                digits.Where(letter =>
                    letter is not (' ' or '\'') && letter != (marks.HasFlag(Marks.DecimalComma) ? '.' : ',')
                )
            )
            .Replace(',', '.');

    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?<digits>[1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?:[.,][0-9]+)?(?![0-9])"
            + @"|[0-9]+(?:[.,][0-9]+)+|[0-9]+\.?|\.[0-9]+)"
            + @"(?:(?:[eE]| *[x×*] *10\^)(?<exponent>[+-]?[0-9]{1,3})(?![0-9]))?"
    )]
    private static partial Regex Number();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?:\.[0-9]{3})+)$")]
    private static partial Regex Grouped();
}
