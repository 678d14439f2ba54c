using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>An output over one or two inputs of a grid. Each cell holds all the cases that share its levels.</summary>
internal sealed class GridTally(Subject subject, GridAxis across, GridAxis? up) : IGatherer
{
    private readonly GridCell[,] cells = new GridCell[across.Bins, up?.Bins ?? 1];

    public Subject Subject => subject;

    public GridAxis Across => across;

    public GridAxis? Up => up;

    public IEnumerable<Column> Columns => new[] { subject.Column, across.Column, up?.Column }.OfType<Column>();

    /// <summary>Those that have a case with a value.</summary>
    public IEnumerable<(int X, int Y, GridCell Cell)> Filled =>
        from x in Enumerable.Range(0, cells.GetLength(0))
        from y in Enumerable.Range(0, cells.GetLength(1))
        where cells[x, y].Cases > 0
        select (x, y, cells[x, y]);

    public GridCell this[int x, int y] => cells[x, y];

    /// <summary>The cell's value at the end to watch; NaN for an empty one.</summary>
    public double ExtremeOf(GridCell cell) => cell.Cases == 0 ? double.NaN : Extreme(cell);

    public void Add(ScannedRows rows)
    {
        var xs = across.Place(rows);
        var ys = up?.Place(rows);
        var settings = rows.Numbers(across.Column);
        var values = rows.Numbers(subject.Column);
        var watchLow = subject.WatchLow;
        for (var row = 0; row < rows.Count; row++)
        {
            var value = values[row];
            if (double.IsNaN(value))
            {
                continue;
            }

            ref var cell = ref cells[xs[row], ys?[row] ?? 0];
            var at = across.IsNumeric ? settings[row] : xs[row];
            var isExtreme = watchLow ? value < cell.Min : value > cell.Max;
            cell =
                cell.Cases == 0
                    ? new GridCell(1, value, value, value, at)
                    : new GridCell(
                        cell.Cases + 1,
                        Math.Min(cell.Min, value),
                        Math.Max(cell.Max, value),
                        cell.Sum + value,
                        isExtreme ? at : cell.At
                    );
        }
    }

    private double Extreme(GridCell cell) => subject.WatchLow ? cell.Min : cell.Max;
}

/// <param name="At">Where along the horizontal axis the extreme case lies.</param>
internal readonly record struct GridCell(long Cases, double Min, double Max, double Sum, double At)
{
    public double Mean => Sum / Cases;
}
