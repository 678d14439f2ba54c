using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace ImpactGrid.Inputs.Tables.Workbooks;

/// <summary>Reads the XML of one cell, as ECMA-376 part 1, section 18.3.1.4 defines it.</summary>
internal static partial class CellXml
{
    /// <summary>Starts on the cell's element and ends on its last node.</summary>
    public static TableCell Read(XmlReader reader, Workbook workbook, int column)
    {
        var type = reader.GetAttribute("t") ?? "n";
        var style = reader.GetAttribute("s") is { } number ? XmlConvert.ToInt32(number) : 0;
        string? formula = null;
        string? value = null;
        var depth = reader.Depth;
        var hasContent = !reader.IsEmptyElement;
        while (hasContent && reader.Read() && reader.Depth > depth)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "f" })
            {
                formula = ReadText(reader);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "v" or "is" })
            {
                value = ReadText(reader);
            }
        }

        // A formula whose result is the empty text stores an empty value. One that was never calculated stores none.
        var isPlaceholder =
            value is null || (value == "" && type != "str") || (workbook.CalculatesOnOpening && value is "" or "0");
        if (formula is not null && isPlaceholder)
        {
            return new TableCell($"={formula}", CellKind.Uncalculated);
        }

        if (string.IsNullOrEmpty(value))
        {
            return TableCell.Empty;
        }

        var format = workbook.Formats.ElementAtOrDefault(style) ?? CellFormat.General;
        var cell = type switch
        {
            "n" => format.Of(double.Parse(value, CultureInfo.InvariantCulture)),
            "s" => format.Of(workbook.Texts[XmlConvert.ToInt32(value)]),
            "b" => new TableCell(Workbook.IsTrue(value) ? "TRUE" : "FALSE"),
            "e" => new TableCell(value, CellKind.Error),
            "d" => format.Of(DateTime.Parse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)),
            _ => format.Of(value),
        };
        return cell.Kind == CellKind.Number && SumsUpColumn(formula, column)
            ? cell with
            {
                Kind = CellKind.Summary,
            }
            : cell;
    }

    /// <summary>The text within an element, without the readings that Japanese Excel keeps beside its kanji.</summary>
    public static string ReadText(XmlReader reader)
    {
        var text = "";
        var depth = reader.Depth;
        var hasContent = !reader.IsEmptyElement;
        var (element, isReading) = (reader.LocalName, false);
        while (hasContent && reader.Read() && reader.Depth > depth)
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                var opens = reader.NodeType == XmlNodeType.Element && !reader.IsEmptyElement;
                element = opens ? reader.LocalName : "";
                isReading = reader.LocalName == "rPh" ? opens : isReading;
            }
            else if (element is "t" or "v" or "f" && !isReading && reader.NodeType != XmlNodeType.Comment)
            {
                text += reader.Value;
            }
        }

        return text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, Unescape) : text;
    }

    /// <summary>From 0, for an address such as AB12.</summary>
    public static int ColumnOf(string address)
    {
        const int MaxLetters = 3;
        var letters = address.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (letters is < 1 or > MaxLetters)
        {
            throw new InvalidDataException();
        }

        var column = 0;
        foreach (var letter in address.AsSpan(0, letters))
        {
            column = column * 26 + (letter - 'A' + 1);
        }

        return column - 1;
    }

    public static int LineOf(string address) =>
        int.Parse(address.AsSpan(address.AsSpan().IndexOfAnyExceptInRange('A', 'Z')), CultureInfo.InvariantCulture);

    private static string Unescape(Match escape) => ((char)Convert.ToInt32(escape.Groups[1].Value, 16)).ToString();

    private static bool SumsUpColumn(string? formula, int column) =>
        formula is not null
        && Summary().Match(formula) is { Success: true } match
        && ColumnOf($"{match.Groups["column"].Value}1") == column;

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"^(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN|STDEV\w*)\((?:\d+, ?)?"
            + @"\$?(?<column>[A-Z]{1,3})\$?\d+:\$?\k<column>\$?\d+\)$"
    )]
    private static partial Regex Summary();
}
