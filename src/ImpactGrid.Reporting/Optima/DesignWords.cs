using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>
/// The parts of an optimization's result as a sentence has them: names as words, and values with units.
/// </summary>
internal sealed class DesignWords(RunOptima optima)
{
    public const int Digits = 5;

    private Goal Goal => optima.Goal;

    /// <summary>Such as "least mass, subject to utilization &lt;= 1, at the worst load position".</summary>
    public string Aim
    {
        get
        {
            var objectives = Goal.Objectives.Select(
                (objective, index) => $"{(objective.Maximize ? "greatest" : "least")} {ObjectiveName(index)}"
            );
            string?[] parts =
            [
                string.Join(" against ", objectives),
                Goal.Constraints.Count == 0 ? null : $"subject to {List(Goal.Constraints.Select(each => each.Text))}",
                Goal.Avoid is [_, ..] avoid
                    ? $"avoiding {(avoid.Count > 3 ? Count(avoid.Count, "warning") : List(avoid))}"
                    : null,
                Goal.WorstCaseOver.Count == 0 ? null : $"at the worst {List(Goal.WorstCaseOver.Select(Name))}",
            ];
            return string.Join(", ", parts.OfType<string>());
        }
    }

    /// <summary>The objectives that are not among the variables, which show their values already.</summary>
    public int[] OwnObjectives { get; } =
    [
        .. Enumerable
            .Range(0, optima.Goal.Objectives.Count)
            .Where(index => optima.Goal.Variables.All(each => each.Column != optima.Goal.Objectives[index].Column)),
    ];

    public Column ColumnOf(string name) => optima.Run.Layout.Find(name)!;

    public string Name(string column) => Wording.Words(ColumnOf(column).Field);

    public string ObjectiveName(int index) => Wording.Words(optima.ObjectiveColumn(index).Field);

    /// <summary>Such as "4000 mm". It has every digit, since a design that is rounded may no longer hold.</summary>
    public string Value(ColumnValue cell) => Wording.Amount($"{cell}", ColumnOf(cell.Column).Unit);

    /// <summary>Such as "pipe 318.5x9.0, rise ratio 0.1".</summary>
    public string Settings(IEnumerable<ColumnValue> cells) =>
        string.Join(", ", cells.Select(cell => $"{Name(cell.Column)} {Value(cell)}"));

    /// <summary>Such as "mass 281.8 kg".</summary>
    public string Objective(FoundDesign design, int index, int digits = Digits) =>
        $"{ObjectiveName(index)} {optima.ObjectiveColumn(index).Amount(design.Objectives[index], digits)}";

    /// <summary>Such as "pipe 318.5x9.0, rise ratio 0.1, with mass 281.8 kg".</summary>
    public string Design(FoundDesign design, int digits = Digits) =>
        OwnObjectives.Length == 0
            ? Settings(design.Variables)
            : $"{Settings(design.Variables)}, with "
                + $"{List(OwnObjectives.Select(index => Objective(design, index, digits)))}";

    /// <summary>The constraints and bounds that hold a design back.</summary>
    public IEnumerable<string> Governing(FoundDesign design) =>
        [
            .. design.Margins.Where(margin => margin.Governs).Select(margin => margin.Constraint.Text),
            .. design.IsHeldBackByWarnings ? ["the avoided warnings"] : Array.Empty<string>(),
            .. design.Bounds.Select(bound => $"{(bound.Upper ? "highest" : "lowest")} {Name(bound.Column)}"),
        ];

    /// <summary>Why a design is infeasible, to follow "it".</summary>
    public static string Faults(FoundDesign design)
    {
        if (design.Row.Message is { } message)
        {
            return $"is unsolved: {message.Split('\n')[0]}";
        }

        string?[] faults =
        [
            design.Broken.Any() ? $"breaks {List(design.Broken)}" : null,
            design.AvoidedWarnings.Count > 0 ? $"raises {List(design.AvoidedWarnings)}" : null,
        ];
        return List(faults.OfType<string>().DefaultIfEmpty("has no finite value of an objective"));
    }

    /// <summary>Such as "rise ratio -1%".</summary>
    public string Move(NudgeResult nudge) =>
        $"{Name(nudge.Column)} {(nudge.Direction > 0 ? "+" : "-")}{Percent(Nudges.Share)}";

    public static string Outcome(NudgeResult nudge) =>
        nudge switch
        {
            { Holds: null } => "not tried",
            { Holds: true } => "holds",
            { Breaks: [] } => "cannot be solved",
            { Breaks: [FoundDesign.AvoidKey] } => "raises an avoided warning",
            _ => $"breaks {List(nudge.Breaks.Where(name => name != FoundDesign.AvoidKey))}",
        };

    /// <summary>A constraint's value or limit. A probability reads as a percentage.</summary>
    public static string Figure(Margin margin, double value, int digits) =>
        margin.IsProbability && double.IsFinite(value) ? Percent(value) : Number(value, digits);

    /// <summary>Such as "0.6% to 1.1%"; empty where the value is no statistic of the draws.</summary>
    public static string Interval(Margin margin) =>
        margin.Interval is var (low, high) ? $"{Figure(margin, low, 4)} to {Figure(margin, high, 4)}" : "";
}
