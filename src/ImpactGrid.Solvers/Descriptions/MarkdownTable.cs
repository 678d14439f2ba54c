namespace ImpactGrid.Solvers.Descriptions;

/// <summary>A table for the manual.</summary>
internal static class MarkdownTable
{
    public static string Of(string[] headings, IEnumerable<string[]> rows) =>
        $"{Row(headings)}|{string.Concat(headings.Select(_ => "---|"))}\n{string.Concat(rows.Select(Row))}";

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Escaped))} |\n";

    private static string Escaped(string cell) =>
        cell.Replace("|", "\\|", StringComparison.Ordinal).Replace("*", "\\*", StringComparison.Ordinal);
}
