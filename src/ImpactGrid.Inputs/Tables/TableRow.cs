namespace ImpactGrid.Inputs.Tables;

/// <summary>The cells of one row. They share one string, since a table can have millions.</summary>
/// <param name="line">From 1, as an editor or a spreadsheet shows it.</param>
/// <param name="ends">Where each cell ends in the text.</param>
public sealed class TableRow(int line, string text, int[] ends)
{
    public int Line { get; } = line;

    public int Count => ends.Length;

    public bool IsEmpty => string.IsNullOrWhiteSpace(text);

    public IEnumerable<string> Cells => Enumerable.Range(0, Count).Select(column => this[column].ToString());

    /// <summary>Empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column >= ends.Length ? [] : text.AsSpan()[(column == 0 ? 0 : ends[column - 1])..ends[column]];

    public static TableRow Of(int line, IReadOnlyList<string> cells)
    {
        var end = 0;
        return new TableRow(line, string.Concat(cells), [.. cells.Select(cell => end += cell.Length)]);
    }
}
