using ExcelDataReader;

namespace ImpactGrid.Inputs.Tables;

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
        CellRange[] merges,
        int lastHeadLine,
        int width
    )
    {
        var starting = merges.Where(merge => merge.FromRow >= lastHeadLine).ToLookup(merge => merge.FromRow + 1);
        var open = new List<(CellRange Range, string Text)>();
        foreach (var row in rows)
        {
            open.RemoveAll(merge => merge.Range.ToRow + 1 < row.Line);
            open.AddRange(starting[row.Line].Select(merge => (merge, row[merge.FromColumn].ToString())));
            if (open.Count == 0 || row.IsEmpty)
            {
                yield return row;
                continue;
            }

            string[] cells = [.. row.Cells, .. Enumerable.Repeat("", Math.Max(0, width - row.Count))];
            foreach (var (range, text) in open.Where(merge => merge.Range.FromColumn < width))
            {
                Array.Fill(
                    cells,
                    text,
                    range.FromColumn,
                    Math.Clamp(range.ToColumn + 1, range.FromColumn, width) - range.FromColumn
                );
            }

            yield return TableRow.Of(row.Line, cells);
        }
    }
}
