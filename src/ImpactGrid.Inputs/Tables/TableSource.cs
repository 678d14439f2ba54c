using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables.Workbooks;

namespace ImpactGrid.Inputs.Tables;

/// <summary>One way to read a file as rows: a sheet of a workbook, or text split at one separator.</summary>
/// <param name="Rows">They are read anew on each pass, and only as far as they are asked for.</param>
/// <param name="Separator">Null for a sheet.</param>
internal sealed record TableSource(IEnumerable<TableRow> Rows, char? Separator, Sheet? Sheet = null)
{
    /// <summary>Says that the encoding is a guess, where it is.</summary>
    public string? EncodingNotice { get; private init; }

    public IReadOnlyList<MergedRange> Merges { get; private init; } = [];

    public IReadOnlyList<(int First, int Last)> HiddenColumns { get; private init; } = [];

    public static List<TableSource> Of(InputFile file)
    {
        if (Workbook.Is(file))
        {
            return [.. new Workbook(file).VisibleSheets.Select(sheet => new TableSource(sheet.Rows(), null, sheet))];
        }

        // With a single column all four tie, and then the tab wins, which leaves a decimal comma whole.
        var encoding = TextDecoder.Detect(file);
        var notice = TextDecoder.DoubtAbout(file, encoding);
        return
        [
            .. "\t,;|".Select(separator => new TableSource(CsvRows.Read(file, encoding, separator), separator)
            {
                EncodingNotice = notice,
            }),
        ];
    }

    /// <summary>
    /// The source, ready for whole passes. A sheet is kept in memory, because its merges stand after its rows. Text is
    /// split anew each time, so a large table takes little memory.
    /// </summary>
    public TableSource Load()
    {
        if (Sheet is null)
        {
            return this;
        }

        var (rows, merges, hiddenColumns) = Sheet.ReadWhole();
        return this with { Rows = rows, Merges = merges, HiddenColumns = hiddenColumns };
    }
}
