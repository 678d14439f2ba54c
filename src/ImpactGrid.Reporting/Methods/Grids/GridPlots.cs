using ImpactGrid.Analysis.Methods.Grids;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Reporting.Pages.Scanning;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>
/// For a grid: where it passes and fails, each leading output over its two strongest inputs, and the first output over
/// every input.
/// </summary>
internal sealed class GridPlots : IPlots
{
    private const int CurveBins = 200;
    private const int MapBins = 50;
    private const int BoundaryBins = 100;
    private const int MostInputs = 6;

    private readonly ReportData data;
    private readonly List<IGatherer> gatherers = [];
    private readonly List<Func<IEnumerable<Chart>>> drawings = [];

    public GridPlots(ReportData data)
    {
        this.data = data;
        var lead = data.Subjects[0];
        var verdicts = PlanBoundary(InputsOf(lead));
        foreach (var subject in data.Subjects.Take(Layout.Design.Factors.Count == 1 ? 4 : 2))
        {
            PlanLeading(subject, subject == lead ? verdicts : null);
        }

        drawings.Add(() => data.Subjects.Take(2).SelectMany(Shares));
        if (InputsOf(lead) is { Length: > 2 } inputs)
        {
            foreach (var input in inputs.Take(MostInputs))
            {
                PlanSpan(lead, input);
            }
        }
    }

    public IEnumerable<IGatherer> Gatherers => gatherers;

    private RunLayout Layout => data.Run.Layout;

    public IEnumerable<Chart> Draw() => drawings.SelectMany(draw => draw());

    /// <summary>The strongest first.</summary>
    private MainEffect[] InputsOf(Subject subject) =>
        [
            .. EffectsOf(subject)
                .Where(effect =>
                    Layout.Design.Factors.First(factor => factor.Name == effect.Input).Levels > 1
                    && effect.Levels.Count > 0
                ),
        ];

    /// <summary>The two strongest. A curve reads best along a number with many levels, so that goes first.</summary>
    private static MainEffect[] PairOf(MainEffect[] inputs) =>
        [.. inputs.Take(2).OrderByDescending(IsNumeric).ThenByDescending(effect => effect.Levels.Count)];

    /// <returns>The verdicts over the axes of the first output's map; null without a failure condition.</returns>
    private VerdictTally? PlanBoundary(MainEffect[] inputs)
    {
        if (Layout.Failure is not { } failure || inputs.Length == 0)
        {
            return null;
        }

        var pair = PairOf(inputs);
        var map = Gathered(
            new VerdictTally(data.Severity, Axis(pair[0], MapBins), pair.Length > 1 ? Axis(pair[1], MapBins) : null)
        );
        drawings.Add(() => [BoundaryMap.Of(map, failure)]);

        // The limit is read off the finer of the two numbers.
        var numbers = PairOf([.. inputs.Where(IsNumeric)]);
        if (numbers.Length == 2 && inputs.Except(numbers).FirstOrDefault() is { } third)
        {
            var curves = Gathered(
                new VerdictTally(
                    data.Severity,
                    Axis(numbers[1], BoundaryBins),
                    Axis(numbers[0], BoundaryBins),
                    Axis(third, MapBins)
                )
            );
            drawings.Add(() => BoundaryCurves.Of(curves));
        }

        return map;
    }

    private void PlanLeading(Subject subject, VerdictTally? verdicts)
    {
        var pair = PairOf(InputsOf(subject));
        if (pair.Length == 1)
        {
            PlanSpan(subject, pair[0]);
        }
        else if (pair.Length == 2)
        {
            var curves = Gathered(new GridTally(subject, Axis(pair[0], CurveBins), Axis(pair[1], CurveBins)));
            var map = Gathered(new GridTally(subject, Axis(pair[0], MapBins), Axis(pair[1], MapBins)));
            drawings.Add(() => [GridCurves.Family(curves)]);
            drawings.Add(() =>
                [verdicts is null ? HeatMap.Of(map) : BoundaryMap.WithBoundary(HeatMap.Of(map), verdicts)]
            );
        }
    }

    private void PlanSpan(Subject subject, MainEffect input)
    {
        var tally = Gathered(new GridTally(subject, Axis(input, IsNumeric(input) ? CurveBins : MapBins), null));
        drawings.Add(() => [GridCurves.Span(tally)]);
    }

    private GridAxis Axis(MainEffect input, int mostBins) => new(Layout, input, mostBins, data.Read);

    private T Gathered<T>(T gatherer)
        where T : IGatherer
    {
        gatherers.Add(gatherer);
        return gatherer;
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
