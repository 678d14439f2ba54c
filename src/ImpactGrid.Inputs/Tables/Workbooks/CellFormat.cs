using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tables.Workbooks;

/// <summary>
/// A cell's number format. A cell means what Excel shows, so its unit and its scale are taken from the shown text: 0.35
/// shown as 35% is 35%, and 18 shown as 18 km/h is 18 km/h. Its digits come from the stored value, unrounded.
/// </summary>
internal sealed partial class CellFormat
{
    /// <summary>A day in the year 9840, within what a DateTime holds.</summary>
    private const double LastDay = 2_900_000;

    private readonly string code;
    private readonly bool countsFrom1904;
    private readonly Lazy<NumberFormat> format;
    private readonly Lazy<decimal[]> scales;

    public CellFormat(string code, bool countsFrom1904)
    {
        (this.code, this.countsFrom1904) = (code, countsFrom1904);
        format = new(() => new NumberFormat(JapaneseDates.WriteOut(code, DateTime.UnixEpoch)));
        scales = new(() => ScalesOf(Literal().Replace(code, "")));
    }

    public static CellFormat General { get; } = new("General", countsFrom1904: false);

    private bool IsGeneral => code is "" or "@" || code.Equals("General", StringComparison.OrdinalIgnoreCase);

    private DateTime DayZero => countsFrom1904 ? new DateTime(1904, 1, 1) : new DateTime(1899, 12, 30);

    public TableCell Of(string text)
    {
        var shown = !IsGeneral && code.Contains('@', StringComparison.Ordinal) ? Show(format.Value, text) : text;
        return new TableCell((shown.Length > 0 ? shown : text).Trim());
    }

    public TableCell Of(DateTime date) =>
        IsGeneral ? new TableCell($"{date:yyyy-MM-dd HH:mm:ss}", CellKind.Date) : Of((date - DayZero).TotalDays);

    public TableCell Of(double value)
    {
        var stored = value.ToString(CultureInfo.InvariantCulture);
        if (IsGeneral || !format.Value.IsValid)
        {
            // Excel shows 15 digits at most, so 1.1 + 2.2 is 3.3.
            var rounded = stored.Length <= 15 ? stored : value.ToString("G15", CultureInfo.InvariantCulture);
            return new TableCell(stored, CellKind.Number, rounded == stored ? null : rounded);
        }

        if (format.Value.IsDateTimeFormat || format.Value.IsTimeSpanFormat)
        {
            var written = JapaneseDates.WriteOut(code, DayZero.AddDays(Math.Clamp(value, 0, LastDay)));
            var dated = written == format.Value.FormatString ? format.Value : new NumberFormat(written);
            return new TableCell(Show(dated, value), CellKind.Date);
        }

        var shown = Show(format.Value, value);
        var (text, kind) = Meaning(value, stored, Typography.Fold(shown));
        return new TableCell(text, kind, shown.Length == 0 || shown == text ? null : shown);
    }

    /// <summary>
    /// What the format may multiply by: 100 for a percent sign, and a thousandth for each comma after the digits.
    /// Its sections may differ in that, so the shown number decides among these.
    /// </summary>
    private static decimal[] ScalesOf(string bareCode)
    {
        decimal[] percent = bareCode.Contains('%', StringComparison.Ordinal) ? [100] : [];
        var commas = ScalingCommas().Matches(bareCode).Select(match => Math.Min(match.Length, 4));
        return [.. percent, .. commas.Select(count => 1 / (decimal)Math.Pow(1000, count)), 1];
    }

    /// <summary>The unit that is shown after the digits or before them; empty if there is none.</summary>
    private static string UnitAround(Match number)
    {
        var after = number.Groups["after"].Value.Trim();
        var before = number.Groups["before"].Value.Trim(' ', '-', '+', '(');
        after = number.Groups["before"].Value.Contains('(', StringComparison.Ordinal) ? after.TrimEnd(')', ' ') : after;

        // A unit that we do not know is kept, so that the cell is refused.
        if (!NoUnit().IsMatch(after))
        {
            return UnitText.SymbolIn(after) ?? "";
        }

        // One letter before the digits is a symbol, as in t9.0.
        return (before.Length > 1 || before == "%") && UnitText.IsUnit(before) ? UnitText.SymbolIn(before)! : "";
    }

    private string Show(NumberFormat with, object value) =>
        with.Format(value, CultureInfo.InvariantCulture, countsFrom1904).Trim();

    private (string Text, CellKind Kind) Meaning(double value, string stored, string shown)
    {
        var number = Number().Match(shown);
        if (!number.Success || Math.Abs(value) > 1e20)
        {
            return (stored, CellKind.Number);
        }

        var unit = UnitAround(number);
        var scale = number.Groups["fraction"].Success ? 1 : ScaleShown(Math.Abs(value), number);
        if (scale < 1 && unit.Length == 0)
        {
            return (stored, CellKind.Scaled);
        }

        // Decimal arithmetic keeps 0.07 × 100 from becoming 7.000000000000001.
        var digits = scale == 1 ? stored : ((double)((decimal)value * scale)).ToString(CultureInfo.InvariantCulture);
        return ($"{digits} {unit}".TrimEnd(), CellKind.Number);
    }

    private decimal ScaleShown(double size, Match number)
    {
        if (scales.Value is [var only])
        {
            return only;
        }

        // The library leaves a number with an exponent unscaled, where Excel does not.
        if (scales.Value[0] == 100 && number.Groups["exponent"].Success && number.Value.Contains('%'))
        {
            return 100;
        }

        var shown = double.Parse(number.Groups["digits"].ValueSpan, NumberStyles.Any, CultureInfo.InvariantCulture);
        return scales.Value.FirstOrDefault(scale => Math.Abs(size * (double)scale - shown) <= RoundingOf(number), 1);
    }

    /// <summary>One unit of the last digit that is shown.</summary>
    private static double RoundingOf(Match number)
    {
        var exponent = number.Groups["exponent"] is { Success: true } power
            ? int.Parse(power.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        return Math.Pow(10, exponent - number.Groups["decimals"].Length);
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """
    )]
    private static partial Regex Literal();

    [GeneratedRegex(@"(?<=[0#?]),+(?![0#?,])")]
    private static partial Regex ScalingCommas();

    /// <summary>The digits may go on as a fraction, or past a literal, as in the chainage 1+250.</summary>
    [GeneratedRegex(
        @"^(?<before>\D*?)(?<digits>(?=\.?\d)[\d,]*(?:\.(?<decimals>\d*))?(?:[Ee](?<exponent>[+-]?\d{1,3}))?)"
            + @"(?<fraction>[ +\-/]+\d[\d /.]*)?(?<after>.*)$",
        RegexOptions.ECMAScript
    )]
    private static partial Regex Number();

    /// <summary>Punctuation, the sign for a diameter, or a word that only counts things.</summary>
    [GeneratedRegex(@"^(?:[-.*) ]*|[x×φΦø]|[本個倍回枚層階件基段]|pcs\.?)$")]
    private static partial Regex NoUnit();
}
