using ExcelDataReader;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>One way to read a file as a table: a sheet of a workbook, or text split at one separator.</summary>
/// <param name="Separator">Null for a sheet.</param>
/// <param name="Header">The row that has the most known headings.</param>
internal sealed record TableCandidate(
    IEnumerable<TableRow> Rows,
    char? Separator,
    string? Sheet,
    TableRow? Header,
    int Known,
    int Width
)
{
    private const int MaxTitleRows = 100;
    private const int MaxHeadingLength = 200;

    // Judging a cell is slow, so a very wide table of text is not searched to its hundredth row.
    private const int MostCellsJudged = 2 * Table.MaxColumns;

    public CellRange[] Merges { get; private init; } = [];

    /// <summary>The best comes first.</summary>
    public static List<TableCandidate> Of(InputFile file, Func<Heading, bool> isKnown)
    {
        IEnumerable<TableCandidate> candidates;
        if (Workbook.Is(file))
        {
            candidates = Workbook
                .Read(file)
                .Select(sheet => Judge(sheet.Rows, null, sheet.Name, isKnown) with { Merges = sheet.Merges });
        }
        else
        {
            // A single column ties, and then the tab wins, which leaves a decimal comma whole.
            var encoding = TextDecoder.Detect(file);
            candidates = "\t,;|".Select(separator =>
                Judge(CsvRows.Read(file, encoding, separator), separator, null, isKnown)
            );
        }

        return
        [
            .. candidates
                .OrderByDescending(each => each.Known)
                .ThenByDescending(each => each.Separator is null && each.Known > 0 ? 0 : each.Width),
        ];
    }

    private static TableCandidate Judge(
        IEnumerable<TableRow> rows,
        char? separator,
        string? sheet,
        Func<Heading, bool> isKnown
    )
    {
        var best = new TableCandidate(rows, separator, sheet, null, 0, 0);
        var judged = 0;
        try
        {
            foreach (
                var row in rows.Where(row => !row.IsEmpty)
                    .Take(MaxTitleRows + 1)
                    .TakeWhile(_ => judged < MostCellsJudged)
            )
            {
                var filled = row.Cells.Where(cell => cell.Length > 0).ToList();
                var words = filled.Where(cell => !Numeral.StartsWithNumber(cell)).ToList();

                // A row of data can have labels that read like headings, but it has numbers too.
                if (best.Known > 0 && words.Count < filled.Count && !best.Header!.Cells.Any(Numeral.StartsWithNumber))
                {
                    continue;
                }

                judged += words.Count;
                var known = words.Count(cell => cell.Length <= MaxHeadingLength && isKnown(Heading.Parse(0, cell)));
                if (
                    known > best.Known
                    || (known == best.Known && words.Count > best.Width && (known > 0 || best.Width < 2))
                )
                {
                    best = best with { Header = row, Known = known, Width = words.Count };
                }
            }
        }
        catch (BadInputException) when (best.Header is not null || separator != ',')
        {
            // The wrong separator can make good quotes look broken. With the right one, reading the rows finds the
            // fault again.
            return best;
        }

        return best;
    }
}
