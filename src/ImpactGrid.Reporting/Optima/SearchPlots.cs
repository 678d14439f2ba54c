using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using OxyPlot;

namespace ImpactGrid.Reporting.Optima;

/// <summary>
/// For an optimization: its Pareto fronts or its optima side by side, and how the search closed in on them.
/// </summary>
internal sealed class SearchPlots(RunOptima optima) : IPlots
{
    private const int MostObjectives = 3,
        MostOfFront = 300;

    private readonly DesignWords words = new(optima);
    private readonly GroupOptimum[] feasible = [.. optima.Groups.Where(group => group.Best.Count > 0)];

    public IEnumerable<IGatherer> Gatherers => [];

    private GroupOptimum[] Drawn => [.. Evenly.Pick(feasible, Colors.Count)];

    private string Settings => Figures.List(optima.Goal.ForEach.Select(words.Name));

    private string Chosen
    {
        get
        {
            var some = feasible.Length > Colors.Count ? $", {Colors.Count} of {feasible.Length:N0}" : "";
            return Settings.Length == 0 ? "" : $" A color for each {Settings}{some}.";
        }
    }

    public IEnumerable<Chart> Draw()
    {
        var objectives = Enumerable
            .Range(0, feasible.Length == 0 ? 0 : Math.Min(MostObjectives, optima.Goal.Objectives.Count))
            .ToArray();
        var fronts = objectives.SelectMany(first => objectives.Skip(first + 1), Front);

        // Where every design was tried at once, nothing converged.
        var searched = optima.IsProven ? [] : objectives;
        return fronts
            .Concat(!optima.HasFront && feasible.Length > 1 ? Optima() : [])
            .Concat(searched.Select(Convergence));
    }

    private static Scale ScaleOf(Column column, IEnumerable<double> values) =>
        new(column.Title())
        {
            Logarithmic =
                values.Where(double.IsFinite).ToArray() is [_, ..] all && all.Min() > 0 && all.Max() > 50 * all.Min(),
        };

    private string Name(GroupOptimum group) => string.Join(", ", group.For.Select(words.Value));

    private Column ColumnOf(int objective) => optima.ObjectiveColumn(objective);

    private Chart Front(int first, int second)
    {
        Scale Axis(int objective) =>
            ScaleOf(
                ColumnOf(objective),
                Drawn.SelectMany(group => group.Best).Select(design => design.Objectives[objective])
            );
        var thinned = Drawn.Any(group => group.Best.Count > MostOfFront)
            ? $" Thinned to {MostOfFront} designs a front, with its ends."
            : "";
        var chart = new Chart(
            $"Pareto front: {words.ObjectiveName(second)} against {words.ObjectiveName(first)}",
            Axis(first),
            Axis(second)
        )
        {
            Wide = optima.Goal.Objectives.Count == 2,
            Height = 360,
            Note =
                $"Each dot is a feasible design that no other design tried beats in every objective.{thinned}{Chosen}",
        };
        foreach (var (order, group) in Drawn.Index())
        {
            var ends = new[] { first, second }.SelectMany(objective =>
                new[]
                {
                    group.Best.MinBy(design => design.Objectives[objective])!,
                    group.Best.MaxBy(design => design.Objectives[objective])!,
                }
            );
            var points = Evenly
                .Pick(group.Best, MostOfFront)
                .Union(ends)
                .Select(design => new DataPoint(design.Objectives[first], design.Objectives[second]));
            chart.Dots(points, Colors.Nth(order), Name(group), size: 3);
        }

        return chart;
    }

    /// <summary>
    /// Curves along the first name where that is a number. Else bars, unless a design chart shows them all.
    /// </summary>
    private Chart[] Optima()
    {
        var title = $"Best {words.ObjectiveName(0)} for each {Settings}";
        if (feasible[0].For[0].Text is null && feasible.DistinctBy(group => group.For[0]).Count() > 2)
        {
            return [Curves(title)];
        }

        return DesignChart.Suits(optima) ? [] : [Bars(title)];
    }

    private Chart Curves(string title)
    {
        var curves = optima.Groups.GroupBy(group => words.Settings(group.For.Skip(1))).ToList();
        var across = new Scale(words.ColumnOf(optima.Goal.ForEach[0]).Title());
        var chart = new Chart(
            title,
            across,
            ScaleOf(ColumnOf(0), feasible.Select(group => group.Best[0].Objectives[0]))
        )
        {
            Note = curves.Count > Colors.Count ? $"{Colors.Count} of {curves.Count:N0} curves are drawn." : null,
        };
        foreach (var (order, curve) in Evenly.Pick(curves, Colors.Count).Index())
        {
            var points = curve
                .OrderBy(group => group.For[0].Number)
                .Select(group => new DataPoint(
                    group.For[0].Number,
                    group.Best is [var best] ? best.Objectives[0] : double.NaN
                ));
            chart.Line([.. points], Colors.Nth(order), curve.Key, marked: curve.Count() <= 30);
        }

        return chart;
    }

    private Chart Bars(string title)
    {
        GroupOptimum[] groups = [.. Evenly.Pick(optima.Groups, BarChart.MostRows)];
        var chart = BarChart.Of(
            title,
            new Scale(ColumnOf(0).Title()),
            groups.Select(group =>
                (Name(group), group.Best is [var best] ? Figures.Number(best.Objectives[0]) : "none feasible")
            ),
            groups.Length < optima.Groups.Count ? $"{groups.Length} of {optima.Groups.Count:N0} are drawn." : null
        );
        foreach (var (row, group) in groups.Index().Where(each => each.Item.Best.Count > 0))
        {
            chart.Bar(row, 0, group.Best[0].Objectives[0], Colors.Main);
        }

        return chart;
    }

    private Chart Convergence(int objective)
    {
        var (column, name, groups) = (ColumnOf(objective), words.ObjectiveName(objective), Drawn);
        var extreme = optima.Goal.Objectives[objective].Maximize ? "highest" : "lowest";
        var values = groups.SelectMany(group => group.Convergence).Select(generation => generation.Best[objective]);

        // Searches that end far apart would each be a flat line on one scale.
        var relative = groups.Length > 1 && groups.All(group => Math.Abs(group.Convergence[^1].Best[objective]) > 0);
        double Height(double best, double last) => relative ? 100 * Math.Abs((best - last) / last) : best;
        var up = relative ? new Scale($"from the final {name} (%)") { HasDots = true } : ScaleOf(column, values);
        var chart = new Chart($"Convergence of {name}", new Scale("designs tried") { Whole = true }, up)
        {
            Note = $"The {extreme} value among " + $"feasible designs, by generation.{Chosen}",
        };
        chart.X.Include(0);
        foreach (var (order, group) in groups.Index())
        {
            var found = group.Convergence.Where(generation => !double.IsNaN(generation.Best[objective])).ToArray();
            var points = Thinning.Peaks(
                [.. found.Select(generation => (double)generation.Designs)],
                [.. found.Select(generation => Height(generation.Best[objective], found[^1].Best[objective]))],
                400
            );
            chart.Line(points, Colors.Nth(order), Name(group), marked: found.Length <= 12);
        }

        return chart;
    }
}
