using ImpactGrid.Reporting.Charts;
using ImpactGrid.Studies.Conditions;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>Where a grid passes and where it fails, over one or two inputs.</summary>
internal static class BoundaryMap
{
    private const int StripHeight = 110;

    private static readonly Region Passes = new("passes", Colors.Pale);
    private static readonly Region Fails = new("fails", Colors.PaleFailure);
    private static readonly Region Mixed = new("fails in some cases", OxyColor.Parse("#f7dfa5"));
    private static readonly Region Undecided = new("unsolved or undecided", OxyColor.Parse("#c9ced4"));
    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, 1), (0, -1)];

    public static Chart Of(VerdictTally tally, Condition failure)
    {
        var (across, up) = (tally.Across, tally.Up);
        var filled = tally.Cells.Where(each => !each.Cell.IsEmpty).ToList();
        var several = filled.Exists(each => each.Cell.Passing + each.Cell.Failing + each.Cell.Undecided > 1);
        var chart = new Chart(
            $"Pass and fail by {across.Name}{(up is null ? "" : $" and {up.Name}")}",
            across.ScaleOfBins(),
            up?.ScaleOfBins() ?? new Scale("") { Categories = [""] }
        )
        {
            Height = up is null ? StripHeight : HeatMap.HeightFor(up),
            Note =
                $"A case fails with {failure.Text}."
                + (several ? " A cell passes only if it does at every level of the other inputs." : "")
                + (filled.Count < tally.Cells.Count() ? " White cells have no case." : "")
                + GridAxis.PoolingOf(across, up),
        };
        foreach (var (x, y, cell) in filled)
        {
            chart.Box(new DataPoint(x - 0.5, y - 0.5), new DataPoint(x + 0.5, y + 0.5), RegionOf(cell).Color);
        }

        var shown = filled.Select(each => RegionOf(each.Cell));
        foreach (var region in new[] { Passes, Mixed, Fails, Undecided }.Intersect(shown))
        {
            chart.Key(region.Name, region.Color, "box");
        }

        return WithBoundary(chart, tally);
    }

    /// <summary>Draws a line between each cell that holds a failing case and each neighbor that holds none.</summary>
    public static Chart WithBoundary(Chart chart, VerdictTally tally)
    {
        var sound = tally
            .Cells.Where(each => each.Cell is { Failing: 0, IsEmpty: false })
            .Select(each => (each.X, each.Y))
            .ToHashSet();
        List<DataPoint> boundary = [];
        foreach (var (x, y, _) in tally.Cells.Where(each => each.Cell.Failing > 0))
        {
            foreach (var side in Sides.Where(side => sound.Contains((x + side.X, y + side.Y))))
            {
                var middle = new DataPoint(x + side.X / 2.0, y + side.Y / 2.0);
                var along = new DataVector(side.Y / 2.0, side.X / 2.0);
                boundary.AddRange([middle - along, middle + along, DataPoint.Undefined]);
            }
        }

        return boundary.Count == 0
            ? chart
            : chart.Line(boundary, Colors.Failure, "where failure begins", thickness: 2.5);
    }

    private static Region RegionOf(Verdicts cell) =>
        cell switch
        {
            { AllPass: true } => Passes,
            { Failing: 0 } => Undecided,
            { Passing: 0 } => Fails,
            _ => Mixed,
        };

    private sealed record Region(string Name, OxyColor Color);
}
