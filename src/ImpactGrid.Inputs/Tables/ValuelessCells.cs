using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// Finds a sheet's errors, such as #DIV/0!, and its formulas that were never calculated.
/// ExcelDataReader gives both as empty cells, and an empty cell would take its input's default in silence.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>The error or the formula, by line from 1 and column from 0.</summary>
    public static ILookup<int, (int Column, string Text)> Of(ZipArchive workbook, string sheet)
    {
        using var reader = XmlReader.Create(
            Open(workbook, PathOf(workbook, sheet)),
            new XmlReaderSettings { CloseInput = true }
        );
        return Scan(reader).ToLookup(cell => cell.Line, cell => (cell.Column, cell.Text));
    }

    private static IEnumerable<(int Line, int Column, string Text)> Scan(XmlReader reader)
    {
        var (line, column, hasValue) = (0, 0, false);
        string? type = null,
            inside = null,
            text = null;
        while (reader.Read())
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (line, column) = (
                        reader.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : line + 1,
                        -1
                    );
                    break;
                case (XmlNodeType.Element, "c"):
                    column = reader.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                    (type, text, hasValue) = (reader.GetAttribute("t"), null, false);
                    break;
                case (XmlNodeType.Element, var name):
                    (inside, text) = (name, name == "f" ? "=" : text);
                    break;
                case (XmlNodeType.Text, _):
                    text =
                        inside == "f" ? "=" + reader.Value
                        : type == "e" ? reader.Value
                        : text;
                    hasValue |= inside != "f" && type != "e";
                    break;
                case (XmlNodeType.EndElement, "c") when text is not null && !hasValue && type != "str":
                    yield return (line, column, text);
                    break;
            }
        }
    }

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => sum * 26 + letter - 'A' + 1) - 1;

    private static string PathOf(ZipArchive workbook, string sheet)
    {
        XElement Find(string path, string element, string key, string value)
        {
            using var part = Open(workbook, path);
            using var reader = XmlReader.Create(part);
            return XDocument
                .Load(reader)
                .Descendants()
                .First(each => each.Name.LocalName == element && each.Attribute(key)?.Value == value);
        }

        var id = Find("xl/workbook.xml", "sheet", "name", sheet)
            .Attributes()
            .First(attribute => attribute.Name.LocalName == "id")
            .Value;
        var target = Find("xl/_rels/workbook.xml.rels", "Relationship", "Id", id).Attribute("Target")!.Value;
        return target.StartsWith('/') ? target[1..] : $"xl/{target}";
    }

    private static Stream Open(ZipArchive workbook, string path) =>
        workbook
            .Entries.First(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase))
            .Open();
}
