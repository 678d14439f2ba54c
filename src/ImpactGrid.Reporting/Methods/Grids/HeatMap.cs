using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Conditions;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>A value over two inputs of a grid, in color.</summary>
internal static class HeatMap
{
    public static Chart OfExtremes(GridTally tally, Condition? failure)
    {
        var subject = tally.Subject;
        var values = tally.Filled.Select(each => tally.ExtremeOf(each.Cell)).ToArray();
        var (min, max) = (values.Min(), values.Max());
        var spread = new Spread(min, max, logarithmic: min > 0 && max > 30 * min);
        var chart = Draw(
            tally,
            subject.Name,
            GridCurves.Pooling(tally, "cell"),
            cell => spread.ShareOf(tally.ExtremeOf(cell)),
            share => subject.Column.Amount(spread.ValueAt(share), 3)
        );
        return failure is null ? chart : WithBorder(chart, tally, failure);
    }

    public static IEnumerable<Chart> OfFailures(GridTally tally, Condition? failure) =>
        failure is null || tally.Filled.All(each => each.Cell.Failures == 0)
            ? []
            :
            [
                Draw(
                    tally,
                    $"Share of cases with {failure.Text}",
                    $"Among each cell's cases with a value. It is no probability.{GridCurves.Pooled(tally)}",
                    cell => (double)cell.Failures / cell.Cases,
                    Figures.Percent
                ),
            ];

    /// <param name="shade">From 0 to 1.</param>
    /// <param name="meaning">What a shade stands for.</param>
    private static Chart Draw(
        GridTally tally,
        string what,
        string note,
        Func<GridCell, double> shade,
        Func<double, string> meaning
    )
    {
        var (across, up) = (tally.Across, tally.Up!);
        var labels = Enumerable
            .Range(0, Colors.Ramp.Count)
            .Select(stop => Html.Of($"<span>{meaning(stop / (Colors.Ramp.Count - 1.0))}</span>"));
        var stops = string.Join(',', Colors.Ramp.Select(Colors.Css));
        var chart = new Chart($"{what} by {across.Name} and {up.Name}", ScaleOf(across), ScaleOf(up))
        {
            Ramp = Html.Of(
                $"""
                <div class="ramp"><div style="background:linear-gradient(to right,{stops})"></div><p>{labels}</p></div>
                """
            ),

            // A number between two labels can be guessed, and a word cannot.
            Height = up.IsNumeric ? 310 : Math.Max(310, 66 + 17 * up.Bins),
            Note = note + (tally.Filled.Count() < across.Bins * up.Bins ? " White cells have no value." : ""),
        };
        foreach (var (x, y, cell) in tally.Filled)
        {
            chart.Box(new DataPoint(x - 0.5, y - 0.5), new DataPoint(x + 0.5, y + 0.5), Colors.Along(shade(cell)));
        }

        return chart;
    }

    /// <summary>Outlines the cells that hold a failing case.</summary>
    private static Chart WithBorder(Chart chart, GridTally tally, Condition failure)
    {
        var failing = tally.Filled.Where(each => each.Cell.Failures > 0).Select(each => (each.X, each.Y)).ToHashSet();
        (int X, int Y)[] sides = [(1, 0), (-1, 0), (0, 1), (0, -1)];
        var border =
            from cell in failing
            from side in sides
            where !failing.Contains((cell.X + side.X, cell.Y + side.Y))
            let middle = new DataPoint(cell.X + side.X / 2.0, cell.Y + side.Y / 2.0)
            let along = new DataVector(side.Y / 2.0, side.X / 2.0)
            from point in new[] { middle - along, middle + along, DataPoint.Undefined }
            select point;
        return failing.Count == 0
            ? chart
            : chart.Line(border, Colors.Failure, $"encloses the cells with a case of {failure.Text}", thickness: 2.5);
    }

    private static Scale ScaleOf(GridAxis axis) =>
        new(axis.Column.Title()) { Categories = [.. Enumerable.Range(0, axis.Bins).Select(axis.Label)] };
}
