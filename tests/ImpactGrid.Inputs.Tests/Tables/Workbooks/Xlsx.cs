using System.IO.Compression;
using System.Security;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tests.Tables.Workbooks;

/// <summary>The least workbook that holds some sheets, so that a test can state its cells exactly.</summary>
/// <param name="Sheets">The rows of each, as XML.</param>
internal sealed record Xlsx(params string[] Sheets)
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The format of a cell with <c>s="1"</c>: a code, or a colon and a built-in number.</summary>
    public string Format { get; init; } = "General";

    /// <summary>Such as B3:B5.</summary>
    public string? Merge { get; init; }

    public string Columns { get; init; } = "";

    public string Settings { get; init; } = "";

    public string SharedTexts { get; init; } = "";

    /// <summary>A row of cells from column A. A string is text, unless it is a cell's XML.</summary>
    public static string Row(int line, params object[] cells) =>
        $"<row r=\"{line}\">{string.Concat(cells.Select(Cell))}</row>";

    public InputFile Save()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (path, xml) in Parts())
            {
                var entry = archive.CreateEntry(path);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }
        }

        return new InputFile("a.xlsx", bytes.ToArray());
    }

    private static string Cell(object value) =>
        value switch
        {
            string xml when xml.StartsWith('<') => xml,
            string text => $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => $"<c><v>{value}</v></c>",
        };

    private IEnumerable<(string Path, string Xml)> Parts()
    {
        string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, Sheets.Length).Select(element));
        var sheets = Each(n => $"""<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>""");
        yield return (
            "xl/workbook.xml",
            $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{sheets}</sheets>{Settings}</workbook>"""
        );
        yield return (
            "xl/_rels/workbook.xml.rels",
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
                + Each(n => $"""<Relationship Id="r{n}" Type="{Relations}/worksheet" Target="worksheets/{n}.xml"/>""")
                + $"""<Relationship Id="s" Type="{Relations}/styles" Target="styles.xml"/></Relationships>"""
        );
        yield return ("xl/sharedStrings.xml", $"""<sst xmlns="{Main}">{SharedTexts}</sst>""");
        var id = Format is [':', .. var builtIn] ? builtIn : "164";
        yield return (
            "xl/styles.xml",
            $"""
            <styleSheet xmlns="{Main}">
              <numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(Format)}"/></numFmts>
              <cellXfs><xf numFmtId="0"/><xf numFmtId="{id}"/></cellXfs>
            </styleSheet>
            """
        );
        var merges = Merge is null ? "" : $"""<mergeCells><mergeCell ref="{Merge}"/></mergeCells>""";
        foreach (var (index, rows) in Sheets.Index())
        {
            yield return (
                $"xl/worksheets/{index + 1}.xml",
                $"""<worksheet xmlns="{Main}">{Columns}<sheetData>{rows}</sheetData>{merges}</worksheet>"""
            );
        }
    }
}
