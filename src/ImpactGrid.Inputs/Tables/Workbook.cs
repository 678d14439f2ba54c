using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Reads the visible sheets of an Excel workbook as rows of text.</summary>
internal static partial class Workbook
{
    public const int MaxUnpackedBytes = 1 << 30;

    public static bool Is(InputFile file) =>
        file.Content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<(string Name, List<TableRow> Rows, CellRange[] Merges)> Read(InputFile file)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Content));
            if (archive.Entries.Sum(entry => entry.Length) > MaxUnpackedBytes)
            {
                throw new BadInputException(
                    $"The workbook unpacks to more than the limit of {MaxUnpackedBytes >> 30} GiB. Save the table as CSV.",
                    file.Name
                );
            }

            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Content));
            var sheets = new List<(string, List<TableRow>, CellRange[])>();
            do
            {
                if (reader.VisibleState is null or "visible")
                {
                    sheets.Add(
                        (
                            reader.Name,
                            ReadSheet(reader, ValuelessCells.Of(archive, reader.Name), file),
                            reader.MergeCells ?? []
                        )
                    );
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception fault) when (fault is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException(
                "The workbook is damaged, has a password, or is not in the .xlsx format. Save it again as .xlsx or CSV.",
                file.Name
            );
        }
    }

    private static List<TableRow> ReadSheet(
        IExcelDataReader reader,
        ILookup<int, (int Column, string Text)> valueless,
        InputFile file
    )
    {
        var rows = new List<TableRow>();
        for (var line = 1; reader.Read(); line++)
        {
            var width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            AddRow(line, [.. Enumerable.Range(0, width).Select(column => TextOf(reader, column))]);
        }

        // The reader can stop before rows that hold nothing but such cells.
        var last = rows.LastOrDefault()?.Line ?? 0;
        foreach (var row in valueless.Where(row => row.Key > last))
        {
            AddRow(row.Key, []);
        }

        return rows;

        void AddRow(int line, List<string> cells)
        {
            foreach (var (column, text) in valueless[line])
            {
                Table.RequireWidth(column + 1, file, line);
                cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
                cells[column] = text;
            }

            Table.RequireWidth(cells.Count, file, line);
            if (cells.Count > 0)
            {
                rows.Add(TableRow.Of(line, cells));
            }
        }
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // A cell that shows 40% holds 0.4, which a heading in percent would shrink a second time.
            double number
                when Math.Abs(number) < 1e20 && reader.GetNumberFormatString(column) is [.., '0' or '#', '%'] =>
                string.Create(CultureInfo.InvariantCulture, $"{(double)((decimal)number * 100)}%"),

            // A format such as 0" km/h" shows a unit, and what the user sees is what they mean.
            double number
                when reader.GetNumberFormatString(column) is [.., '"'] format
                    && ShownUnit().Match(format) is { Success: true, Groups: [_, var unit] }
                    && UnitParser.Parse(unit.Value) is not null => string.Create(
                CultureInfo.InvariantCulture,
                $"{number} {unit.Value}"
            ),
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            bool flag => flag ? "TRUE" : "FALSE",
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    [GeneratedRegex("""^[#0,.]*[#0](?:\\? )?" *([^"]+?) *"$""")]
    private static partial Regex ShownUnit();
}
