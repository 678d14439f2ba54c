using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>The cells of one row. They share one string, since a table can have millions.</summary>
/// <param name="line">From 1, as an editor or a spreadsheet shows it.</param>
/// <param name="ends">Where each cell ends in the text.</param>
public sealed class TableRow(int line, string text, int[] ends)
{
    private CellKind[] kinds = [];
    private string?[] shown = [];

    public int Line { get; } = line;

    public int Count => ends.Length;

    public bool IsEmpty => string.IsNullOrWhiteSpace(text);

    public IEnumerable<string> Cells => Enumerable.Range(0, Count).Select(column => this[column].ToString());

    internal bool IsHidden { get; private init; }

    /// <summary>The position of the first cell that is not blank; -1 in an empty row.</summary>
    internal int FirstFilled
    {
        get
        {
            for (var column = 0; column < Count; column++)
            {
                if (!this[column].IsWhiteSpace())
                {
                    return column;
                }
            }

            return -1;
        }
    }

    /// <summary>A cell's value. It is empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column >= ends.Length ? [] : text.AsSpan()[(column == 0 ? 0 : ends[column - 1])..ends[column]];

    /// <summary>A cell as the user sees it, such as 007 for a 7 that a workbook shows with three digits.</summary>
    public ReadOnlySpan<char> Shown(int column) =>
        column < shown.Length && shown[column] is { } seen ? seen : this[column];

    /// <exception cref="BadInputException">
    /// The cell holds an error or a formula with no result. The problem has no place.
    /// </exception>
    public void RequireValue(int column)
    {
        switch (KindOf(column))
        {
            case CellKind.Error:
                throw new BadInputException($"The cell holds the error {this[column]}. Mend its formula.");
            case CellKind.Uncalculated:
                throw new BadInputException(
                    $"{Suggestion.Quote(this[column])} is a formula with no result. "
                        + "Write the value, or open the workbook in Excel and save it."
                );
        }
    }

    internal static TableRow Of(int line, IReadOnlyList<TableCell> cells, bool isHidden)
    {
        var ends = new int[cells.Count];
        for (var column = 0; column < ends.Length; column++)
        {
            ends[column] = (column == 0 ? 0 : ends[column - 1]) + cells[column].Text.Length;
        }

        return new TableRow(line, string.Concat(cells.Select(cell => cell.Text)), ends)
        {
            IsHidden = isHidden,
            kinds = [.. cells.Select(cell => cell.Kind)],
            shown = cells.Any(cell => cell.Shown is not null) ? [.. cells.Select(cell => cell.Shown)] : [],
        };
    }

    internal CellKind KindOf(int column) => column < kinds.Length ? kinds[column] : CellKind.Text;

    internal TableCell CellAt(int column) =>
        new(this[column].ToString(), KindOf(column), column < shown.Length ? shown[column] : null);

    internal bool HasNumberIn(int column) =>
        this[column] switch
        {
            [] => false,
            [>= '0' and <= '9'] or [>= '0' and <= '9', not '/', ..] => true,
            var cell => Numeral.StartsWithNumber(cell.ToString()),
        };
}
