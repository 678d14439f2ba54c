using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Optima;

/// <summary>
/// The optima over two <c>for_each</c> names as an engineer looks them up: the first name down, the second across, and
/// a design in each cell. Further names give a chart for each of their combinations.
/// </summary>
/// <param name="sheetAddress">Gives the address of a case's sheet, or null.</param>
internal sealed class DesignChart(RunOptima optima, Func<long, string?> sheetAddress)
{
    /// <summary>As many as fit across a sheet of A4. A wider chart goes on below.</summary>
    private const int MostColumns = 6;

    private readonly DesignWords words = new(optima);
    private readonly double[] amounts =
    [
        .. optima.Groups.SelectMany(group => group.Best).Select(design => design.Objectives[0]).Distinct().Order(),
    ];

    public static bool Suits(RunOptima optima) =>
        optima is { HasFront: false, Goal.ForEach.Count: >= 2, Groups.Count: > 0 };

    public Html ToHtml()
    {
        var charts = optima
            .Groups.GroupBy(group => words.Settings(group.For.Skip(2)))
            .Select(chart => Html.Of($"{Blocks.Paragraph("chart-name", chart.Key)}{Tables([.. chart])}"));
        return Html.Of($"{charts}{Blocks.Paragraph("quiet", Key())}");
    }

    private string Key()
    {
        var best = optima.Groups.SelectMany(group => group.Best).ToList();
        var unlinked = best.Count(design => sheetAddress(design.Row.CaseIndex) is null);
        string?[] sentences =
        [
            $"A darker cell has a larger {words.ObjectiveName(0)}.",
            unlinked == 0
                ? "On screen, each design links to its calculation sheet."
                : $"{unlinked:N0} sheets are left out to keep the page small: impactgrid report "
                    + $"{optima.Run.Number} --case N gives any.",
            best.Exists(design => design.IsFragile == true)
                ? $"A fragile design no longer holds with a variable moved by {Figures.Percent(Nudges.Share)}."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private IEnumerable<Html> Tables(List<GroupOptimum> groups)
    {
        var cells = groups.ToDictionary(group => (Down: group.For[0], Across: group.For[1]));
        var down = cells.Keys.Select(key => key.Down).Distinct().ToList();
        var across = cells.Keys.Select(key => key.Across).Distinct().ToList();
        var parts = (across.Count + MostColumns - 1) / MostColumns;
        foreach (var columns in across.Chunk((across.Count + parts - 1) / parts))
        {
            var headings = columns.Select(column => Html.Of($"<th scope=\"col\">{words.Value(column)}</th>"));
            var rows = down.Select(row =>
            {
                var designs = columns.Select(column => Cell(cells.GetValueOrDefault((row, column))));
                return Html.Of($"<tr><th scope=\"row\">{words.Value(row)}</th>{designs}</tr>\n");
            });
            yield return Html.Of(
                $"""
                <div class="table design-chart"><table>
                <thead><tr><th rowspan="2">{words.Name(down[0].Column)}</th>
                <th colspan="{columns.Length}">{words.Name(across[0].Column)}</th></tr>
                <tr>{headings}</tr></thead>
                <tbody>{rows}</tbody></table></div>

                """
            );
        }
    }

    private Html Cell(GroupOptimum? group)
    {
        if (group is null)
        {
            return Html.Of($"<td class=\"none\">not yet searched</td>");
        }

        if (group.NearestMiss is { } miss)
        {
            var link = Blocks.Link(sheetAddress(miss.Row.CaseIndex), "nearest miss");
            return Html.Of($"<td class=\"none\"><b>none feasible</b><span>{link}</span></td>");
        }

        var design = group.Best[0];
        var pipes = design
            .Variables.Where((_, index) => optima.Goal.Variables[index].Kind == VariableKind.Pipe)
            .ToList();
        var lead = pipes.Count > 0 ? pipes[0] : design.Variables[0];
        var title = Blocks.Link(
            sheetAddress(design.Row.CaseIndex),
            pipes.Count == 1 ? $"{lead}" : words.Settings([lead])
        );
        string[] lines =
        [
            .. design.Variables.Where(cell => !cell.Equals(lead)).Select(cell => words.Settings([cell])),
            .. words.OwnObjectives.Select(index => words.Objective(design, index, digits: 4)),
        ];
        string[] fragility = design.IsFragile switch
        {
            true => ["fragile"],
            null when FragilityFinding.ShouldBeKnown(optima) => ["fragility not tried"],
            _ => [],
        };
        var cautions = string.Join(", ", fragility.Concat(design.Warnings));
        var caution = cautions.Length == 0 ? Html.Empty : Html.Of($"<small>{Wording.Words(cautions)}</small>");
        var shade = Array.BinarySearch(amounts, design.Objectives[0]) / Math.Max(1.0, amounts.Length - 1);
        var spans = lines.Select(line => Html.Of($"<span>{line}</span>"));
        return Html.Of($"<td style=\"--shade:{shade:F2}\"><b>{title}</b>{spans}{caution}</td>");
    }
}
