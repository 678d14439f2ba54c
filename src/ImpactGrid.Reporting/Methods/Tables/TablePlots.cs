using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Methods.Tables;

/// <summary>For a table of cases: a bar for each case under its label, and for a long table its spread too.</summary>
internal sealed class TablePlots(ReportData data) : IPlots
{
    private readonly bool isLong = data.Run.Stored > BarChart.MostRows;
    private readonly Histogram[] histograms = [.. data.Subjects.Take(2).Select(subject => new Histogram(subject))];

    public IEnumerable<IGatherer> Gatherers => histograms;

    public IEnumerable<Chart> Draw()
    {
        var plotted = data.Read(data.Picker.Plotted);
        var rows = isLong ? data.Read(data.Picker.Worst.Take(BarChart.MostRows)) : plotted;
        var bars = rows.Count == 0 ? [] : data.Subjects.Take(isLong ? 2 : 4).Select(subject => Bars(subject, rows));
        return isLong
            ? bars.Concat(histograms.Select(DistributionPlots.Bars))
                .Concat(ScatterPlots.Of(data.Subjects[0], data.Run, plotted))
            : bars;
    }

    private Chart Bars(Subject subject, List<WholeRow> rows)
    {
        var layout = data.Run.Layout;
        var label = layout.Columns.FirstOrDefault(column => !column.IsInput && !column.IsOutput);
        static string Absence(WholeRow row) => row.IsSkipped ? "skipped" : "unsolved";
        double Value(WholeRow row) => row.Message is null ? row[subject.Column.Name].Number : double.NaN;
        string Name(WholeRow row) =>
            label is not null && $"{row[label.Name]}" is { Length: > 0 } text ? text : $"case {row.CaseIndex}";
        var chart = BarChart.Of(
            $"{subject.Name} by {Wording.Words(label?.Field ?? "case")}",
            new Scale(subject.Column.Title()),
            rows.Select(row => (Name(row), row.Message is null ? Figures.Number(Value(row)) : Absence(row))),
            isLong ? $"{rows.Count} of {data.Run.Stored:N0} cases, {data.Severity.Order}." : null
        );
        foreach (var (at, row) in rows.Index())
        {
            chart.Bar(at, 0, Value(row), row.Meets(layout.Failure) == true ? Colors.PaleFailure : Colors.Main);
        }

        var failing = rows.Exists(row => row.Meets(layout.Failure) == true)
            ? $"cases with {layout.Failure!.Text}"
            : null;
        return subject.WithLimit(chart.Key(failing, Colors.PaleFailure, "box"), chart.X);
    }
}
