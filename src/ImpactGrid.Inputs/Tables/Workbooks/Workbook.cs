using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tables.Workbooks;

/// <summary>
/// An .xlsx file: its sheets, and the texts and formats that they share. We read its XML ourselves, because the
/// libraries give an error or an uncalculated formula as an empty cell, which would take a default in silence, and
/// visit every cell up to the farthest formatted one.
/// </summary>
internal sealed class Workbook
{
    private const int MaxUnpackedBytes = 1 << 30;

    private readonly InputFile file;

    public Workbook(InputFile file)
    {
        this.file = file;
        try
        {
            using var archive = OpenArchive();
            if (archive.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
            {
                throw new BadInputException(
                    $"The workbook unpacks to more than the limit of {MaxUnpackedBytes >> 30} GiB. "
                        + "Save the table as CSV.",
                    file.Name
                );
            }

            var book = Load(archive, "xl/workbook.xml");
            var links = Named(Load(archive, "xl/_rels/workbook.xml.rels"), "Relationship").ToList();
            string? PathOf(string attribute, Func<string, bool> matches) =>
                links.Find(link => matches(Attribute(link, attribute) ?? "")) is { } link ? TargetOf(link) : null;
            string? PartOf(string type) => PathOf("Type", each => each.EndsWith(type, StringComparison.Ordinal));

            CalculatesOnOpening = Named(book, "calcPr").Any(each => IsTrue(Attribute(each, "fullCalcOnLoad")));
            var countsFrom1904 = Named(book, "workbookPr").Any(each => IsTrue(Attribute(each, "date1904")));
            Texts = ReadTexts(Find(archive, PartOf("/sharedStrings") ?? "xl/sharedStrings.xml"));
            Formats = ReadFormats(archive, PartOf("/styles") ?? "xl/styles.xml", countsFrom1904);
            VisibleSheets =
            [
                .. Named(book, "sheet")
                    .Where(sheet => Attribute(sheet, "state") is null or "visible")
                    .Select(sheet => new Sheet(
                        this,
                        Attribute(sheet, "name") ?? "",
                        PathOf("Id", id => id == Attribute(sheet, "id")) ?? throw new InvalidDataException()
                    )),
            ];
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged();
        }
    }

    public string FileName => file.Name;

    public List<Sheet> VisibleSheets { get; }

    public List<string> Texts { get; }

    /// <summary>By a cell's style number.</summary>
    public List<CellFormat> Formats { get; }

    /// <summary>Programs that cannot calculate their formulas set this, and store zero as each result.</summary>
    public bool CalculatesOnOpening { get; }

    /// <summary>A zip archive, or the container of an old or encrypted workbook.</summary>
    public static bool Is(InputFile file) =>
        file.Content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsTrue(string? flag) => flag is "1" or "true";

    public static bool IsDamage(Exception fault) => fault is not (BadInputException or OutOfMemoryException);

    public static ZipArchiveEntry? Find(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    public static XmlReader OpenXml(ZipArchiveEntry? part) =>
        XmlReader.Create(
            part?.Open() ?? throw new InvalidDataException(),
            new XmlReaderSettings { CloseInput = true, CheckCharacters = false }
        );

    public ZipArchive OpenArchive() => new(new MemoryStream(file.Content));

    public BadInputException Damaged() =>
        new(
            "The workbook is damaged, has a password, or is not in the .xlsx format. Save it again as .xlsx or CSV.",
            file.Name
        );

    private static XDocument Load(ZipArchive archive, string path)
    {
        using var reader = OpenXml(Find(archive, path));
        return XDocument.Load(reader);
    }

    // Names are compared without their namespace, which differs between the strict and the usual form of the format.
    private static IEnumerable<XElement> Named(XContainer parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static string TargetOf(XElement link)
    {
        var target = Attribute(link, "Target") ?? "";
        return target.StartsWith('/') ? target[1..] : $"xl/{target}";
    }

    private static List<string> ReadTexts(ZipArchiveEntry? part)
    {
        var texts = new List<string>();
        if (part is not null)
        {
            using var reader = OpenXml(part);
            while (reader.Read())
            {
                if (reader is { NodeType: XmlNodeType.Element, LocalName: "si" })
                {
                    texts.Add(CellXml.ReadText(reader));
                }
            }
        }

        return texts;
    }

    private static List<CellFormat> ReadFormats(ZipArchive archive, string path, bool countsFrom1904)
    {
        if (Find(archive, path) is null)
        {
            return [];
        }

        var styles = Load(archive, path);
        var formats = new Dictionary<string, CellFormat>();
        foreach (var custom in Named(styles, "numFmts").Elements())
        {
            var code = Attribute(custom, "formatCode") ?? "";
            formats[Attribute(custom, "numFmtId") ?? ""] = new CellFormat(code, countsFrom1904);
        }

        return
        [
            .. Named(styles, "cellXfs")
                .Elements()
                .Select(style => Attribute(style, "numFmtId") ?? "0")
                .Select(id =>
                    formats.GetValueOrDefault(id)
                    ?? new CellFormat(BuiltInFormats.CodeOf(XmlConvert.ToInt32(id)), countsFrom1904)
                ),
        ];
    }
}
