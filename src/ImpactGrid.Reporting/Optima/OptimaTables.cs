using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Optima;

/// <summary>A table of text under a title, for a terminal or a page. One with no rows is not shown.</summary>
internal sealed record TitledTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows);

/// <summary>The tables of an optimization's result.</summary>
internal sealed class OptimaTables(RunOptima optima)
{
    private const int Digits = 5;

    /// <summary>The constraints whose left side no other column shows.</summary>
    private readonly int[] constrained =
    [
        .. optima
            .Goal.Constraints.Index()
            .Where(each =>
                each.Item.Word is null && !optima.Goal.Objectives.Any(objective => objective.Column == each.Item.Column)
            )
            .Where(each => !optima.Goal.Variables.Any(variable => variable.Column == each.Item.Column))
            .Select(each => each.Index),
    ];

    private string[] DesignHeadings =>
        [
            .. optima.Goal.ForEach,
            .. optima.Goal.Variables.Select(variable => variable.Column),
            .. optima.Goal.Objectives.Select(objective => objective.Column),
            .. constrained.Select(constraint => optima.Goal.Constraints[constraint].Column),
            "case",
        ];

    /// <param name="mostOfFront">A longer front is shown by this many designs, spread evenly from end to end.</param>
    public TitledTable Best(int mostOfFront = int.MaxValue)
    {
        var thinned = optima.Groups.Any(group => group.Best.Count > mostOfFront)
            ? $" ({mostOfFront} designs of a front are shown; analyze lists all)"
            : "";
        var title =
            optima.HasFront ? "Pareto front"
            : optima.Run.IsComplete ? "Optima"
            : "Best so far";
        return new TitledTable(
            $"{title}: {OptimaFinding.Aim(optima.Goal)}{thinned}",
            [.. DesignHeadings, "governed by", "warnings"],
            RowsOf(
                group => Evenly.Pick(group.Best, mostOfFront),
                (_, design) => [string.Join(", ", design.Governing), string.Join(", ", design.Warnings)]
            )
        );
    }

    public TitledTable NearestMisses() =>
        new(
            "No feasible design was found. The nearest miss, which does NOT hold",
            [.. DesignHeadings, "breaks"],
            RowsOf(
                group => group.NearestMiss is { } miss ? [miss] : [],
                (_, design) => [string.Join(", ", design.Faults)]
            )
        );

    public TitledTable RunnersUp() =>
        new(
            "Runners-up",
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
            "Margins",
            [.. optima.Goal.ForEach, "constraint", "value", "limit", "margin", "case", "worst at", ""],
            [
                .. from each in optima.Groups
                from margin in (each.NearestMiss ?? (optima.HasFront ? null : each.Best[0]))?.Margins ?? []
                let check = margin.Check
                select (string[])
                    [
                        .. each.For.Select(cell => $"{cell}"),
                        margin.Constraint.Text,
                        Number(check.Value, Digits + 1),
                        Number(check.Limit, Digits + 1),
                        check.Limit == 0 || !double.IsFinite(check.Limit + check.Margin) ? "-" : Signed(check.Margin),
                        $"{margin.CaseIndex}",
                        ColumnValue.Describe(margin.Scenario),
                        !check.Holds ? "BROKEN"
                        : margin.Governs ? "governs"
                        : "",
                    ],
            ]
        );

    /// <summary>Such as "+1.2%".</summary>
    public static string Change(double before, double after) =>
        before == after ? "0%"
        : before == 0 || !double.IsFinite(before + after) ? "-"
        : Signed((after - before) / Math.Abs(before));

    private static string Signed(double share) =>
        $"{(share > 0 ? "+" : share < 0 ? "-" : "")}{(Math.Abs(share) is > 0 and < 1e-5 ? "<0.001" : Number(100 * Math.Abs(share), 3))}%";

    private List<string[]> RowsOf(
        Func<GroupOptimum, IEnumerable<FoundDesign>> designs,
        Func<GroupOptimum, FoundDesign, string[]> remarks
    ) =>
        [
            .. optima.Groups.SelectMany(designs, string[] (group, design) =>
                [
                    .. group.For.Concat(design.Variables).Select(cell => $"{cell}"),
                    .. design
                        .Objectives.Concat(constrained.Select(constraint => design.Margins[constraint].Check.Value))
                        .Select(value => Number(value, Digits)),
                    $"{design.Row.CaseIndex}",
                    .. remarks(group, design),
                ]
            ),
        ];
}
