using ImpactGrid.Analysis.Results;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Pages;

/// <summary>An output that a report plots.</summary>
/// <param name="Failure">The study's condition, where it is about this output.</param>
internal sealed record Subject(OutputAnalysis Analysis, Condition? Failure, double? Limit)
{
    private const int Most = 6;

    public Column Column => Analysis.Column;

    /// <summary>The group of <c>for_each</c> that it is about; null for the whole run.</summary>
    public string? Group { get; init; }

    /// <summary>In words, for a heading.</summary>
    public string Name => Wording.Words(Group is null ? Column.Field : $"{Column.Field}, for {Group}");

    public Statistics Statistics => Analysis.Statistics;

    /// <summary>Whether the low end is the one to watch.</summary>
    public bool WatchLow => Failure?.Comparison is Comparison.Less or Comparison.LessOrEqual;

    public string Extreme => WatchLow ? "lowest" : "highest";

    /// <summary>On a linear axis, a long tail would leave most cases in a corner.</summary>
    public bool Logarithmic => Statistics.Min > 0 && Statistics.Max > 30 * Statistics.P50;

    /// <summary>The outputs that vary, in the order in which the finding speaks of them.</summary>
    public static Subject[] Of(RunAnalysis analysis)
    {
        var layout = analysis.Run.Layout;
        var limit = layout.Failure is { OtherColumn: { } other }
            ? layout.Find(other)!.FixedNumber
            : layout.Failure?.Limit;
        return
        [
            .. FindingText
                .ByInterest(analysis, layout)
                .Where(output => !output.Constant)
                .Take(Most)
                .Select(output =>
                    output.Column.Name == layout.Failure?.Column
                        ? new Subject(output, layout.Failure, limit)
                        : new Subject(output, null, null)
                ),
        ];
    }

    /// <summary>From its least value to its greatest.</summary>
    public Spread Spread => new(Statistics.Min, Statistics.Max, Logarithmic);

    public Scale NewScale() => new(Column.Title()) { Logarithmic = Logarithmic };

    /// <summary>Marks the failure limit, where this output has one.</summary>
    public Chart WithLimit(Chart chart, Scale scale) =>
        Limit is { } limit ? chart.Mark(scale, limit, Colors.Failure, $"failure: {Failure!.Text}") : chart;

    public bool Fails(double value) => Limit is { } limit && Failure!.Comparison.Holds(value, limit);
}
