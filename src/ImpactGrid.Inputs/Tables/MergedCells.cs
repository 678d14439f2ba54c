namespace ImpactGrid.Inputs.Tables;

/// <summary>Cells that are merged into one. Lines count from 1 and columns from 0.</summary>
internal sealed record MergedRange(int FirstLine, int FirstColumn, int LastLine, int LastColumn);

/// <summary>
/// A workbook keeps a merged cell's value only in its first corner. The others would pass for empty, and take a
/// default.
/// </summary>
internal static class MergedCells
{
    /// <summary>
    /// Gives each cell of a merge the value that it shows. A row with nothing of its own stays empty, since it is no
    /// case.
    /// </summary>
    /// <param name="lastHeadLine">
    /// Merges that start on or above it are part of the title or the header, and are left alone.
    /// </param>
    public static IEnumerable<TableRow> Spread(
        IEnumerable<TableRow> rows,
        IEnumerable<MergedRange> merges,
        int lastHeadLine,
        int width
    )
    {
        var starting = merges.Where(merge => merge.FirstLine > lastHeadLine).ToLookup(merge => merge.FirstLine);
        var open = new List<(MergedRange Range, TableCell Value)>();
        foreach (var row in rows)
        {
            open.RemoveAll(merge => merge.Range.LastLine < row.Line);
            open.AddRange(starting[row.Line].Select(merge => (merge, row.CellAt(merge.FirstColumn))));
            if (open.Count == 0 || row.IsEmpty)
            {
                yield return row;
                continue;
            }

            var cells = Enumerable.Range(0, Math.Max(width, row.Count)).Select(row.CellAt).ToArray();
            foreach (var (range, value) in open)
            {
                for (var column = range.FirstColumn; column <= range.LastColumn && column < width; column++)
                {
                    cells[column] = value;
                }
            }

            yield return TableRow.Of(row.Line, cells, row.IsHidden);
        }
    }
}
