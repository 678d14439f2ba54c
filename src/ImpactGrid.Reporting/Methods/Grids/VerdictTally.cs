using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>
/// Counts the cases that pass and fail over up to three inputs of a grid. It goes by the condition alone, so a
/// collapsed case fails although it has no value to plot.
/// </summary>
internal sealed class VerdictTally(Severity severity, GridAxis across, GridAxis? up, GridAxis? series = null)
    : IGatherer
{
    private readonly Verdicts[,,] cells = new Verdicts[across.Bins, up?.Bins ?? 1, series?.Bins ?? 1];

    public GridAxis Across => across;

    public GridAxis? Up => up;

    public GridAxis? Series => series;

    public IEnumerable<Column> Columns =>
        new[] { across.Column, up?.Column, series?.Column }.OfType<Column>().Concat(severity.Columns);

    /// <summary>All the cells, of a tally that has no series.</summary>
    public IEnumerable<(int X, int Y, Verdicts Cell)> Cells =>
        from x in Enumerable.Range(0, cells.GetLength(0))
        from y in Enumerable.Range(0, cells.GetLength(1))
        select (x, y, cells[x, y, 0]);

    public Verdicts this[int x, int y, int level] => cells[x, y, level];

    public void Add(ScannedRows rows)
    {
        var xs = across.Place(rows);
        var ys = up?.Place(rows);
        var levels = series?.Place(rows);
        var verdictOf = severity.Verdicts(rows);
        for (var row = 0; row < rows.Count; row++)
        {
            if (rows.Messages[row] != RowBatch.Skipped)
            {
                ref var cell = ref cells[xs[row], ys?[row] ?? 0, levels?[row] ?? 0];
                cell = verdictOf(row) switch
                {
                    true => cell with { Failing = cell.Failing + 1 },
                    false => cell with { Passing = cell.Passing + 1 },
                    null => cell with { Undecided = cell.Undecided + 1 },
                };
            }
        }
    }
}

/// <param name="Undecided">Unsolved, or without a value to judge.</param>
internal readonly record struct Verdicts(long Passing, long Failing, long Undecided)
{
    public bool IsEmpty => Passing + Failing + Undecided == 0;

    public bool AllPass => Passing > 0 && Failing + Undecided == 0;
}
