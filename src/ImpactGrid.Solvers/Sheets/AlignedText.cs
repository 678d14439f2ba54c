namespace ImpactGrid.Solvers.Sheets;

/// <summary>Rows of cells as lines whose columns line up.</summary>
internal static class AlignedText
{
    /// <param name="sides">For each column, &lt; to align it left or &gt; to align it right.</param>
    public static IEnumerable<string> Lines(string sides, IReadOnlyList<string[]> rows)
    {
        var widths = sides
            .Select((_, column) => rows.Select(row => row[column].Length).DefaultIfEmpty().Max())
            .ToArray();
        string Pad(string cell, int column) =>
            widths[column] == 0
                ? ""
                : "  " + (sides[column] == '>' ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
        return rows.Select(row => string.Concat(row.Select(Pad)).TrimEnd());
    }
}
