using ImpactGrid.Analysis.Methods.Reliability;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Studies.Layouts;
using static ImpactGrid.Reporting.Text.Figures;

namespace ImpactGrid.Reporting.Methods.Reliability;

/// <summary>
/// The most likely ways to fail in the inputs' own units, as one table for the terminal and the page.
/// </summary>
/// <param name="Key">How to read it.</param>
internal sealed record WayTable(string[] Headings, List<string[]> Rows, string Key)
{
    private const int MostWays = 4;
    private const int MostInputsAcross = 8;

    private const string Distance =
        "β is a way's distance from the median in standard normal space. "
        + "Importance is an input's share of the direction toward failure.";

    /// <summary>Null where no way to fail is known.</summary>
    public static WayTable? Of(RunAnalysis analysis) =>
        analysis.Failure is ReliabilityEstimate { WaysToFail.Count: > 0 } estimate
            ? OfRun(estimate, analysis.Run.Layout)
            : OfGroups(analysis);

    /// <summary>A row for each input, and a column for each way.</summary>
    private static WayTable OfRun(ReliabilityEstimate estimate, RunLayout layout)
    {
        var ways = estimate.WaysToFail.Where((way, rank) => rank == 0 || way.Share >= 0.01).Take(MostWays).ToList();
        var importance = estimate.Importances.ToDictionary(each => each.Input, each => each.Share);
        string[] Summary(string name, Func<WayToFail, string> figure) => [name, "", .. ways.Select(figure), ""];
        string[] Row(int input)
        {
            var first = ways[0].Inputs[input];
            return
            [
                layout.Find(first.Value.Column)!.Title(),
                importance.TryGetValue(first.Input, out var share) ? $"{share * 100:F1}%" : "",
                .. ways.Select(way => Shown(way.Inputs[input])),
                Rarity(first),
            ];
        }

        var order = Enumerable
            .Range(0, ways[0].Inputs.Count)
            .OrderByDescending(input => importance.GetValueOrDefault(ways[0].Inputs[input].Input));
        var names = ways.Select((way, rank) => $"way {rank + 1}{(way.IsDesignPoint ? "" : " (approximate)")}");
        return new WayTable(
            ["input", "importance", .. names, "how rare in way 1"],
            [
                .. order.Select(Row),
                Summary("β", way => $"{way.Beta:F2}"),
                Summary("share of the probability", way => $"{way.Share * 100:F0}%"),
                Summary("case", way => $"{way.CaseIndex}"),
            ],
            $"Each way is the most likely point of one region of failure. {Distance}"
        );
    }

    /// <summary>A row for each group's most likely way, with the inputs that matter most across the groups.</summary>
    private static WayTable? OfGroups(RunAnalysis analysis)
    {
        var groups = analysis
            .Groups.Select(group => (group.For, Estimate: (ReliabilityEstimate)group.Failure!))
            .Where(group => group.Estimate.Importances.Count > 0)
            .ToList();
        if (groups.Count == 0)
        {
            return null;
        }

        var inputs = groups
            .SelectMany(group => group.Estimate.Importances)
            .GroupBy(each => each.Input, each => each.Share)
            .OrderByDescending(shares => shares.Sum())
            .Select(shares => shares.Key)
            .Take(MostInputsAcross)
            .ToList();
        string Cell(ReliabilityEstimate estimate, string input) =>
            Shown(estimate.WaysToFail[0].Inputs.First(each => each.Input == input))
            + $" ({estimate.Importances.First(each => each.Input == input).Share * 100:F0}%)";
        var columns = groups[0].For.Select(value => value.Column).Concat(inputs);
        return new WayTable(
            [.. columns.Select(name => analysis.Run.Layout.Find(name)!.Title()), "β", "case"],
            groups.ConvertAll<string[]>(group =>
                [
                    .. group.For.Select(value => value.Text ?? Number(value.Number, 6)),
                    .. inputs.Select(input => Cell(group.Estimate, input)),
                    $"{group.Estimate.WaysToFail[0].Beta:F2}",
                    $"{group.Estimate.WaysToFail[0].CaseIndex}",
                ]
            ),
            $"Each input's value at the group's most likely failure, with its importance in brackets. {Distance}"
        );
    }

    private static string Shown(DrawnValue input) => input.Value.Text ?? Number(input.Value.Number);

    private static string Rarity(DrawnValue input) =>
        input.Value.Text is not null ? ""
        : input.Tail > 0.4 ? "near its median"
        : $"1 in {double.Parse($"{1 / input.Tail:G2}"):#,0.#} is {(input.Score > 0 ? "higher" : "lower")}";
}
