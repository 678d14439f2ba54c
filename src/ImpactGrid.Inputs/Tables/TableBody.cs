using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// One pass through the rows under a table's head. Each is data, a remark or a logger's footer; any other is refused.
/// </summary>
internal sealed class TableBody(string fileName, TableSource source, TableHead head, bool isLog)
{
    private const int MaxSkippedKept = 10_000;

    /// <summary>How many lines of title a second table may have.</summary>
    private const int LinesBeforeSecondHeader = 10;

    // A sheet leaves out a row's empty cells. In text, a short row has lost its end.
    private readonly int neededCells = source.Sheet is null && head.Known is [.., var last] ? last + 1 : 0;

    public List<TableRow> Skipped { get; } = [];

    public List<int> HiddenLines { get; } = [];

    public IEnumerable<TableRow> Read()
    {
        var summaries = new SummaryRows(head, Filled());
        TableRow? footer = null;
        foreach (var row in Filled())
        {
            if (IsRemark(row))
            {
                Skip(row);
            }
            else if (isLog && !HasAllNumbers(row) && head.IsAnnotation(row))
            {
                footer ??= row;
                Skip(row);
            }
            else if (footer is not null)
            {
                RefuseSecondTableAfter(footer.Line - 1);
                throw new BadInputException(
                    $"This row holds no sample, and the data goes on after it, on line {row.Line}. "
                        + "Mend it, or keep one record in the file.",
                    fileName,
                    footer.Line
                );
            }
            else
            {
                RequireData(row, summaries);
                if (row.IsHidden)
                {
                    HiddenLines.Add(row.Line);
                }

                yield return row;
            }
        }
    }

    private IEnumerable<TableRow> Filled()
    {
        var rows =
            source.Merges.Count == 0
                ? source.Rows
                : MergedCells.Spread(source.Rows, source.Merges, head.LastLine, head.Headings.Count);
        return rows.Where(row => row.Line > head.LastLine && !row.IsEmpty);
    }

    private void Skip(TableRow row)
    {
        if (Skipped.Count < MaxSkippedKept)
        {
            Skipped.Add(row);
        }
    }

    private bool HasAllNumbers(TableRow row)
    {
        foreach (var column in head.NumberColumns)
        {
            if (!row.HasNumberIn(column))
            {
                return false;
            }
        }

        return head.NumberColumns.Length > 0;
    }

    /// <summary>A comment, the fence around pasted text, or the mark that old programs end a file with.</summary>
    private bool IsRemark(TableRow row) =>
        row.Count == 1
        && source.Sheet is null
        && (row[0] is "```" or "\u001A" || (head.Headings.Count > 1 && row[0][0] == '#'));

    private void RequireData(TableRow row, SummaryRows summaries)
    {
        if (RepeatsHeader(row))
        {
            throw head.TwoHeaders(row.Line);
        }

        if (!FitsHeader(row))
        {
            RefuseSecondTableAfter(row.Line);
            var cure =
                row.Count < head.Headings.Count
                    ? "Add the missing cells, even if empty, or remove the row."
                    : "Name every column, and put quotes around a cell that holds the separator, such as "
                        + "a decimal comma.";
            throw new BadInputException(
                $"The row has {row.Count} cells, but the header on line {head.Line} has {head.Headings.Count}. {cure}",
                fileName,
                row.Line
            );
        }

        if (summaries.Is(row))
        {
            throw new BadInputException(
                "The row looks like a total or an average of other rows, but would be read as data. "
                    + "Remove it, or change its label.",
                fileName,
                row.Line
            );
        }
    }

    private bool FitsHeader(TableRow row)
    {
        for (var column = head.Headings.Count; column < row.Count; column++)
        {
            if (!row[column].IsEmpty)
            {
                return false;
            }
        }

        return row.Count >= neededCells;
    }

    private void RefuseSecondTableAfter(int line)
    {
        var following = Filled().Where(row => row.Line > line).Take(LinesBeforeSecondHeader);
        if (following.FirstOrDefault(RepeatsHeader) is { } header)
        {
            throw head.TwoHeaders(header.Line);
        }
    }

    private bool RepeatsHeader(TableRow row)
    {
        foreach (var column in head.NumberColumns)
        {
            if (row.HasNumberIn(column))
            {
                return false;
            }
        }

        var cells = row.Cells.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var repeated = head.Known.Count(column => cells.Contains(head.Headings[column].Text));
        return repeated > 0 && repeated >= Math.Min(2, head.Known.Length);
    }
}
