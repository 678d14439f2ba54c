using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Layouts;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Plots;

/// <summary>An output against each of the inputs that matter most to it, a dot for each case.</summary>
internal static class ScatterPlots
{
    private const int MostInputs = 4;
    private const int MostWords = 40;

    /// <summary>The strongest first where the design ranks them, and otherwise in the study's order.</summary>
    public static Column[] InputsOf(Subject subject, RunLayout layout)
    {
        var ranked = subject.Analysis.Effects?.Ranking.Select(effect => effect.Input) ?? [];
        var factors = layout.Design.Factors.ToDictionary(factor => factor.Name, factor => layout.Find(factor.Column)!);
        return [.. ranked.Union(factors.Keys).Select(name => factors[name]).Take(MostInputs)];
    }

    public static IEnumerable<Chart> Of(Subject subject, StoredRun run, List<WholeRow> rows)
    {
        var note =
            rows.Count == run.Stored
                ? null
                : $"Thinned to {rows.Count:N0} of {run.Stored:N0} cases: {CasePicker.Drawn:N0} at "
                    + $"random, the extremes, "
                    + "and a few at every height. Rare values look commoner than they are.";
        foreach (var input in InputsOf(subject, run.Layout))
        {
            var shown = rows.FindAll(row =>
                row.Message is null && !double.IsNaN(row[subject.Column.Name].Number) && $"{row[input.Name]}".Length > 0
            );
            var values = shown.Select(row => row[input.Name]).Distinct().ToList();
            if (values.Count < 2 || input.Type == ColumnType.Text && values.Count > MostWords)
            {
                continue;
            }

            List<string>? words =
                input.Type == ColumnType.Text
                    ? [.. values.Select(cell => cell.Text!).Order(StringComparer.Ordinal)]
                    : null;
            var chart = new Chart(
                $"{subject.Name} against {Wording.Words(input.Field)}",
                new Scale(input.Title()) { Categories = words },
                subject.NewScale()
            )
            {
                Note = note,
            };
            var points = shown.ToLookup(
                row => row.Meets(run.Layout.Failure) == true,
                row => new DataPoint(
                    words?.IndexOf(row[input.Name].Text!) ?? row[input.Name].Number,
                    row[subject.Column.Name].Number
                )
            );
            var (opacity, size) = shown.Count > 100 ? ((byte)130, 2) : ((byte)230, 4);
            chart
                .Dots(points[false], OxyColor.FromAColor(opacity, Colors.Main), size: size)
                .Dots(
                    points[true],
                    OxyColor.FromAColor(opacity, Colors.Failure),
                    $"cases with {run.Layout.Failure?.Text}",
                    size
                );
            yield return subject.WithLimit(chart, chart.Y);
        }
    }
}
