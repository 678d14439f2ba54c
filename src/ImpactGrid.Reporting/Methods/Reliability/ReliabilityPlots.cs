using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Reliability;

/// <summary>
/// Which inputs lead to failure, and where it lies between the two that matter most. A run with groups has its
/// fragility curve instead.
/// </summary>
internal sealed class ReliabilityPlots : IPlots, IGatherer
{
    private const int MostDots = 1500;

    private readonly RunLayout layout;
    private readonly ReliabilityEstimate? estimate;
    private readonly Column[] axes;
    private readonly List<DataPoint> safe = [];
    private readonly List<DataPoint> failed = [];

    public ReliabilityPlots(RunAnalysis analysis)
    {
        layout = analysis.Run.Layout;
        estimate = analysis.Failure as ReliabilityEstimate;
        var ranked = estimate?.Importances.Select(each => layout.Find(each.Input)!) ?? [];
        axes = [.. ranked.Where(column => column.Type != ColumnType.Text).Take(2)];
    }

    public IEnumerable<IGatherer> Gatherers => axes.Length == 2 ? [this] : [];

    public IEnumerable<Column> Columns =>
        [.. axes, .. layout.Failure!.Columns.Append(ReliabilityColumns.Weight).Select(name => layout.Find(name)!)];

    /// <summary>
    /// Takes the sampled cases. Those of the search lie so far out that they would shrink the rest to a dot.
    /// </summary>
    public void Add(ScannedRows rows)
    {
        var failure = layout.Failure!.Bind(
            name => rows.Numbers(layout.Find(name)!),
            name => rows.Texts(layout.Find(name)!)
        );
        var (x, y) = (rows.Numbers(axes[0]), rows.Numbers(axes[1]));
        var weights = rows.Numbers(layout.Find(ReliabilityColumns.Weight)!);
        for (var row = 0; row < rows.Count; row++)
        {
            if (double.IsNaN(weights[row]) || rows.Messages[row] is not null || failure.Holds(row) is not { } fails)
            {
                continue;
            }

            var dots = fails ? failed : safe;
            if (dots.Count < MostDots)
            {
                dots.Add(new DataPoint(x[row], y[row]));
            }
        }
    }

    public IEnumerable<Chart> Draw()
    {
        if (estimate is not { Importances.Count: > 0 })
        {
            yield break;
        }

        yield return RankingPlot.Of(
            "Which inputs lead to failure",
            "importance",
            estimate.Importances.Select(each => (each.Input, new Estimate(each.Share, double.NaN, double.NaN))),
            RankingPlot.Fraction,
            "Each input's share of the direction from the median to the most likely failures."
        );
        if (axes.Length == 2)
        {
            yield return Map(estimate);
        }
    }

    private Chart Map(ReliabilityEstimate found)
    {
        static double ValueIn(WayToFail way, Column column) =>
            way.Inputs.First(input => input.Value.Column == column.Name).Value.Number;

        var ways = found.WaysToFail.Select(way => new DataPoint(ValueIn(way, axes[0]), ValueIn(way, axes[1])));
        return new Chart("Where failure lies", new Scale(axes[0].Title()), new Scale(axes[1].Title()))
        {
            Note = "Most cases were drawn near failure on purpose, so the share of red dots is not the probability.",
        }
            .Dots(safe, OxyColor.FromAColor(110, Colors.Main), "safe", size: 2)
            .Dots(failed, OxyColor.FromAColor(110, Colors.Failure), "fails", size: 2)
            .Dots(ways, Colors.Ink, "most likely way to fail", size: 5);
    }
}
