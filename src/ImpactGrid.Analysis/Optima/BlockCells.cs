using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Optima;

internal static class BlockCells
{
    /// <summary>Some of the values of one row.</summary>
    public static ColumnValue[] Cells(this BlockRows rows, IReadOnlyList<string> columns, int row)
    {
        var cells = new ColumnValue[columns.Count];
        for (var index = 0; index < cells.Length; index++)
        {
            var (name, numbers) = (columns[index], rows.NumbersOf(columns[index]));
            cells[index] =
                numbers.Length > 0
                    ? new ColumnValue(name, numbers[row], null)
                    : new ColumnValue(name, double.NaN, rows.TextsOf(name)[row]);
        }

        return cells;
    }
}
