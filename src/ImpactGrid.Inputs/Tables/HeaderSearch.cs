using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>The row of a source that has the most known headings.</summary>
/// <param name="Words">How many of its cells hold text and not a number.</param>
internal sealed record HeaderCandidate(TableSource Source, TableRow? Row = null, int Known = 0, int Words = 0);

/// <summary>Finds a file's header, and with it the separator or the sheet.</summary>
internal static class HeaderSearch
{
    private const int MaxRowsAbove = 100;

    // Judging a cell is slow, so a very wide table of text is not searched to its hundredth row.
    private const int MaxWordsAbove = 2 * Table.MaxColumns;

    /// <summary>How many times as far we look for a header, only to say that it is past the limit.</summary>
    private const int ReachPastLimit = 10;

    /// <summary>A candidate for each way to read the file. The best comes first, and has a row.</summary>
    public static List<HeaderCandidate> Rank(InputFile file, Func<Heading, bool> isKnown)
    {
        var sources = TableSource.Of(file);
        var ranked = Rank(sources, isKnown, reach: 1);
        if (ranked is not [{ Row: not null } best, ..])
        {
            throw new BadInputException("The file has no row of column names. Put one above the values.", file.Name);
        }

        // One known name may be no more than a line of a logger's settings, such as "Time,10:00".
        if (best.Known <= 1 && Rank(sources, isKnown, ReachPastLimit)[0] is var further && further.Known > best.Known)
        {
            throw new BadInputException(
                $"This looks like the header, but what stands above it is past the limit of {MaxRowsAbove} rows or "
                    + $"{MaxWordsAbove:N0} cells of text. Remove some of that.",
                file.Name,
                further.Row!.Line
            );
        }

        return ranked;
    }

    // Among sheets that know as many names, the first wins. Among separators, the one that finds the most columns.
    private static List<HeaderCandidate> Rank(List<TableSource> sources, Func<Heading, bool> isKnown, int reach) =>
        [
            .. sources
                .Select(source => BestIn(source, isKnown, reach))
                .OrderByDescending(each => each.Known)
                .ThenByDescending(each => each.Source.Sheet is not null && each.Known > 0 ? 0 : each.Words),
        ];

    private static HeaderCandidate BestIn(TableSource source, Func<Heading, bool> isKnown, int reach)
    {
        var best = new HeaderCandidate(source);
        var judged = 0;
        try
        {
            foreach (var row in source.Rows.Where(row => !row.IsEmpty).Take(reach * MaxRowsAbove + 1))
            {
                var filled = row.Cells.Where(cell => cell.Length > 0).ToList();
                var words = filled.FindAll(cell => !Numeral.StartsWithNumber(cell));

                // A row of data can have labels that read like headings, but it has numbers too.
                if (best.Known > 0 && words.Count < filled.Count && !best.Row!.Cells.Any(Numeral.StartsWithNumber))
                {
                    continue;
                }

                // Where no name is known, the first row of two words or more serves for the error message.
                var known = words.Count(cell => Heading.IsKnown(cell, isKnown));
                var isWider = words.Count > best.Words && (known > 0 || best.Words < 2);
                if (known > best.Known || (known == best.Known && isWider))
                {
                    best = new HeaderCandidate(source, row, known, words.Count);
                }

                judged += words.Count;
                if (judged >= reach * MaxWordsAbove)
                {
                    break;
                }
            }
        }
        catch (BadInputException) when (source.Sheet is null && (best.Row is not null || source.Separator != ','))
        {
            // The wrong separator can make good quotes look broken. With the right one, reading the rows finds the
            // fault again.
        }

        return best;
    }
}
