using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Optimization.Goals;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>A table of text under a title, for a terminal or a page. One with no rows is not shown.</summary>
/// <param name="Headings">One over a column of the run is that column's name, which a page puts into words.</param>
internal sealed record TitledTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows);

/// <summary>The tables of an optimization's result.</summary>
internal sealed class OptimaTables(RunOptima optima)
{
    public const string CaseHeading = "case";

    private const int Digits = DesignWords.Digits;

    private readonly DesignWords words = new(optima);

    /// <summary>The constraints whose value no other column shows, and the heading of each.</summary>
    private readonly (int Index, string Heading)[] constrained = ConstrainedOf(optima.Goal);

    private string[] DesignHeadings =>
        [
            .. optima.Goal.ForEach,
            .. optima.Goal.Variables.Select(variable => variable.Column),
            .. words.OwnObjectives.Select(index => optima.Goal.Objectives[index].Column),
            .. constrained.Select(constraint => constraint.Heading),
            CaseHeading,
        ];

    /// <param name="mostOfFront">A longer front is shown by this many designs, spread evenly from end to end.</param>
    public TitledTable Best(int mostOfFront = int.MaxValue)
    {
        var thinned = optima.Groups.Any(group => group.Best.Count > mostOfFront)
            ? $" ({mostOfFront} designs of a front are shown; analyze lists all)"
            : "";
        var title = optima switch
        {
            { HasFront: true } => "Pareto front",
            { Run.IsComplete: true } => "Optima",
            _ => "Best so far",
        };
        return new TitledTable(
            $"{title}: {words.Aim}{thinned}",
            [.. DesignHeadings, "governed by", "fragile to", "warnings"],
            RowsOf(
                group => Evenly.Pick(group.Best, mostOfFront),
                (_, design) =>
                    [
                        string.Join(", ", words.Governing(design)),
                        string.Join(", ", design.Nudges.Where(nudge => nudge.Holds == false).Select(words.Move)),
                        string.Join(", ", design.Warnings),
                    ]
            )
        );
    }

    public TitledTable NearestMisses() =>
        new(
            "No feasible design was found. The nearest miss, which does NOT hold",
            [.. DesignHeadings, "fault"],
            RowsOf(group => group.NearestMiss is { } miss ? [miss] : [], (_, design) => [DesignWords.Faults(design)])
        );

    public TitledTable RunnersUp() =>
        new(
            optima.IsProven ? "Runners-up" : "Runners-up, among the designs tried",
            [.. DesignHeadings, "against the best", "warnings"],
            RowsOf(
                group => group.RunnersUp,
                (group, design) =>
                    [Change(group.Best[0].Objectives[0], design.Objectives[0]), string.Join(", ", design.Warnings)]
            )
        );

    /// <summary>Of each optimum or nearest miss. A front has too many.</summary>
    public TitledTable Margins() =>
        new(
            optima.Goal.Samples is null ? "Margins" : "Margins under scatter",
            [
                .. optima.Goal.ForEach,
                "constraint",
                "value",
                "95% interval",
                "limit",
                "margin",
                CaseHeading,
                "worst at",
                "",
            ],
            [
                .. from each in optima.Groups
                from margin in (each.NearestMiss ?? (optima.HasFront ? null : each.Best[0]))?.Margins ?? []
                select (string[])[.. each.For.Select(cell => $"{cell}"), .. CellsOf(margin)],
            ]
        );

    /// <summary>Only the moves that an optimum does not stand, or that were not tried.</summary>
    public TitledTable Fragility() =>
        new(
            $"Moves of {Percent(Nudges.Share)} that an optimum may not stand",
            [.. optima.Goal.ForEach, "move", "to", "result"],
            [
                .. from each in optima.Groups
                from nudge in each.Best.SelectMany(design => design.Nudges)
                where nudge.Holds != true
                select (string[])
                    [
                        .. each.For.Select(cell => $"{cell}"),
                        words.Move(nudge),
                        words.Value(new ColumnValue(nudge.Column, nudge.Value, null)),
                        DesignWords.Outcome(nudge),
                    ],
            ]
        );

    /// <summary>Such as "+1.2%".</summary>
    public static string Change(double before, double after)
    {
        if (before == after)
        {
            return "0%";
        }

        return before == 0 || !double.IsFinite(before + after) ? "-" : Signed((after - before) / Math.Abs(before));
    }

    private static string Signed(double share)
    {
        var size = Math.Abs(share) < 1e-5 ? "<0.001" : Number(100 * Math.Abs(share), 3);
        return share == 0 ? "0%" : $"{(share > 0 ? "+" : "-")}{size}%";
    }

    private static (int Index, string Heading)[] ConstrainedOf(Goal goal)
    {
        var shown = goal.Objectives.Select(each => each.Column).Concat(goal.Variables.Select(each => each.Column));
        return
        [
            .. goal
                .Constraints.Index()
                .Where(each => each.Item.Word is null && (each.Item.IsPlain || !each.Item.InputsOnly))
                .Select(each => (each.Index, Heading: each.Item.IsPlain ? each.Item.Column : each.Item.Text))
                .ExceptBy(shown, each => each.Heading),
        ];
    }

    private string[] CellsOf(Margin margin)
    {
        var check = margin.Check;
        var verdict = margin.Governs ? "governs" : "";
        return
        [
            margin.Constraint.Text,
            DesignWords.Figure(margin, check.Value, Digits + 1),
            DesignWords.Interval(margin),
            DesignWords.Figure(margin, check.Limit, Digits + 1),
            check.Limit == 0 || !double.IsFinite(check.Limit + check.Margin) ? "-" : Signed(check.Margin),
            $"{margin.CaseIndex}",
            margin.Constraint.InputsOnly && !margin.Constraint.Columns.Intersect(optima.Goal.WorstCaseOver).Any()
                ? ""
                : words.Settings(margin.Scenario),
            check.Holds ? verdict : "BROKEN",
        ];
    }

    private List<string[]> RowsOf(
        Func<GroupOptimum, IEnumerable<FoundDesign>> designs,
        Func<GroupOptimum, FoundDesign, string[]> remarks
    ) =>
        [
            .. optima.Groups.SelectMany(designs, string[] (group, design) =>
                [
                    .. group.For.Concat(design.Variables).Select(cell => $"{cell}"),
                    .. words.OwnObjectives.Select(index => Number(design.Objectives[index], Digits)),
                    .. constrained
                        .Select(constraint => design.Margins[constraint.Index])
                        .Select(margin => DesignWords.Figure(margin, margin.Check.Value, Digits)),
                    $"{design.Row.CaseIndex}",
                    .. remarks(group, design),
                ]
            ),
        ];
}
