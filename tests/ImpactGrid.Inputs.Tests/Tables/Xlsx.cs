using System.IO.Compression;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tests.Tables;

/// <summary>The least workbook that holds some sheets, so that a test can state its cells exactly.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The number format of a cell with <c>s="1"</c>.</summary>
    private const string Centimeters = "0.0&quot; cm&quot;";

    /// <param name="sheets">The rows of each, as XML.</param>
    public static InputFile Of(params string[] sheets) => Merged(null, sheets);

    /// <param name="range">Such as B3:B5.</param>
    public static InputFile Merged(string? range, params string[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                var entry = archive.CreateEntry(path);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }

            string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));
            Add(
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>"""
                    + Each(n => $"""<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>""")
                    + "</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
                    + Each(n =>
                        $"""<Relationship Id="r{n}" Type="{Relations}/worksheet" Target="worksheets/sheet{n}.xml"/>"""
                    )
                    + $"""<Relationship Id="s" Type="{Relations}/styles" Target="styles.xml"/></Relationships>"""
            );
            Add(
                "xl/styles.xml",
                $"""<styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="{Centimeters}"/></numFmts>"""
                    + """<cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>"""
            );
            var merges = range is null ? "" : $"""<mergeCells><mergeCell ref="{range}"/></mergeCells>""";
            foreach (var (index, rows) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/sheet{index + 1}.xml",
                    $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData>{merges}</worksheet>"""
                );
            }
        }

        return new InputFile("a.xlsx", bytes.ToArray());
    }
}
