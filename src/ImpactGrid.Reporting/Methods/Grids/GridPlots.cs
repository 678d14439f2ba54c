using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>
/// For a grid: each leading output over its two strongest inputs, and the first output over every input.
/// </summary>
internal sealed class GridPlots : IPlots
{
    private const int CurveBins = 200,
        MapBins = 50,
        MostInputs = 6;

    private readonly ReportData data;
    private readonly List<(GridTally Tally, Func<GridTally, IEnumerable<Chart>> Draw)> leading = [],
        following = [];

    public GridPlots(ReportData data)
    {
        this.data = data;
        foreach (var (rank, subject) in data.Subjects.Take(data.Run.Layout.Design.Factors.Count == 1 ? 4 : 2).Index())
        {
            Plan(subject, isLead: rank == 0);
        }
    }

    public IEnumerable<IGatherer> Gatherers => leading.Concat(following).Select(plot => plot.Tally).Distinct();

    private RunLayout Layout => data.Run.Layout;

    public IEnumerable<Chart> Draw() =>
        leading
            .SelectMany(plot => plot.Draw(plot.Tally))
            .Concat(data.Subjects.Take(2).SelectMany(Shares))
            .Concat(following.SelectMany(plot => plot.Draw(plot.Tally)));

    private void Plan(Subject subject, bool isLead)
    {
        MainEffect[] effects = [.. EffectsOf(subject).Where(effect => effect.Levels.Count > 1)];
        GridTally Tally(MainEffect across, int columns, MainEffect? up = null, int rows = 0) =>
            new(
                subject,
                data.Severity,
                new GridAxis(Layout, across, columns, data.Read),
                up is null ? null : new GridAxis(Layout, up, rows, data.Read)
            );
        (GridTally, Func<GridTally, IEnumerable<Chart>>) Alone(MainEffect effect) =>
            (Tally(effect, IsNumeric(effect) ? CurveBins : MapBins), tally => [GridCurves.Span(tally)]);
        if (effects.Length < 2)
        {
            leading.AddRange(effects.Select(Alone));
            return;
        }

        // A tally sees only the cases where its output has a value, so with an optional output it would miss failures.
        var failure = subject.Failure ?? (subject.Statistics.Count == data.Run.Solved ? Layout.Failure : null);

        // A curve reads best along a number with many levels.
        var pair = effects
            .Take(2)
            .OrderByDescending(IsNumeric)
            .ThenByDescending(effect => effect.Levels.Count)
            .ToArray();
        leading.Add((Tally(pair[0], CurveBins, pair[1], CurveBins), tally => [GridCurves.Family(tally)]));
        leading.Add((Tally(pair[0], MapBins, pair[1], MapBins), tally => [HeatMap.OfExtremes(tally, failure)]));
        if (isLead && effects.Length > 2)
        {
            following.Add((leading[^1].Tally, tally => HeatMap.OfFailures(tally, failure)));
            following.AddRange(effects.Take(MostInputs).Select(Alone));
        }
    }

    private static IReadOnlyList<MainEffect> EffectsOf(Subject subject) =>
        (subject.Analysis.Effects as GridEffects)?.Inputs ?? [];

    private static IEnumerable<Chart> Shares(Subject subject)
    {
        if (EffectsOf(subject) is [{ Share: not double.NaN }, _, ..] effects)
        {
            yield return RankingPlot.OfShares(
                $"What drives {subject.Name}",
                effects.Select(effect => (effect.Input, Estimate.Undefined with { Value = effect.Share })),
                "Each input alone, over the levels of this grid. What is left comes from inputs acting together."
            );
        }
    }

    private static bool IsNumeric(MainEffect effect) => effect.Levels[0].Level.Text is null;
}
