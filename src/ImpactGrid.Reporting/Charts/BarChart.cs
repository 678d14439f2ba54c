using OxyPlot;

namespace ImpactGrid.Reporting.Charts;

/// <summary>
/// Horizontal bars, a row for each name from the top down, with each row's figure written at its right.
/// </summary>
internal static class BarChart
{
    public const int MostRows = 25;

    public static Chart Of(
        string title,
        Scale values,
        IEnumerable<(string Name, string Figure)> rows,
        string? note = null,
        bool wide = false
    )
    {
        var all = rows.ToArray();
        return new Chart(
            title,
            values,
            new Scale("") { Categories = [.. all.Select(row => row.Name)], Downward = true }
        )
        {
            Right = new Scale("") { Categories = [.. all.Select(row => row.Figure)], Downward = true },
            Height = 66 + all.Length * RowHeight(all.Length),
            Note = note,
            Wide = wide,
        };
    }

    /// <param name="row">The bar's middle; between two rows' numbers where several bars share a row.</param>
    public static Chart Bar(
        this Chart chart,
        double row,
        double from,
        double to,
        OxyColor color,
        double thickness = 0.62
    ) => chart.Box(new DataPoint(from, row - thickness / 2), new DataPoint(to, row + thickness / 2), color);

    public static Chart Whisker(this Chart chart, double row, double low, double high)
    {
        const double Cap = 0.1;
        DataPoint[] path =
        [
            new(low, row - Cap),
            new(low, row + Cap),
            new(low, row),
            new(high, row),
            new(high, row - Cap),
            new(high, row + Cap),
        ];
        return double.IsFinite(low + high) ? chart.Line(path, Colors.Ink, thickness: 1) : chart;
    }

    private static int RowHeight(int rows) =>
        rows switch
        {
            > MostRows => 17,
            > 8 => 22,
            _ => 32,
        };
}
