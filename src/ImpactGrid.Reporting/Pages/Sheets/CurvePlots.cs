using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>A solver's curve. Series that share a unit share a chart.</summary>
internal static class CurvePlots
{
    private const int MostPoints = 1000,
        MostSeries = 36;

    public static IEnumerable<Chart> Of(Curve curve)
    {
        var groups = curve.Series.Skip(1).GroupBy(series => series.Unit.Symbol).ToArray();
        return groups.Select(group => Draw(curve, [.. group], isWhole: groups.Length == 1));
    }

    private static string QuantityOf(Curve curve, Series[] all)
    {
        if (all[0].Quantity is { } shared)
        {
            return shared;
        }

        return all.Length <= 2 ? Figures.List(all.Select(series => series.Name)) : curve.Name.Replace('-', ' ');
    }

    private static Chart Draw(Curve curve, Series[] all, bool isWhole)
    {
        var along = curve.Series[0];
        Series[] drawn =
        [
            .. all.Length <= MostSeries
                ? all
                : all.OrderByDescending(series => series.Values.Max(Math.Abs)).Take(MostSeries),
        ];
        var quantity = QuantityOf(curve, all);
        string?[] notes =
        [
            isWhole ? null : $"{curve.Title}.",
            along.Values.Count > MostPoints ? $"Thinned from {along.Values.Count:N0} points; the peaks stay." : null,
            drawn.Length < all.Length ? $"The {MostSeries} largest of {all.Length} curves." : null,
        ];
        var chart = new Chart(
            isWhole
                ? curve.Title
                : $"{char.ToUpperInvariant(quantity[0])}{Wording.Words(quantity[1..])} against {along.Name}",
            new Scale(Wording.Titled(along.Name, along.Unit.Symbol)),
            new Scale(Wording.Titled(quantity, all[0].Unit.Symbol))
        )
        {
            Note = string.Join(' ', notes.OfType<string>()),
        };
        foreach (var (order, series) in drawn.Index())
        {
            chart.Line(
                Thinning.Peaks(along.Values, series.Values, MostPoints),
                Colors.Nth(order),
                all.Length > 1 ? Wording.Words(series.Name) : null
            );
        }

        return chart;
    }
}
