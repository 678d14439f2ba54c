using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Grids;

/// <summary>An output over two inputs of a grid, in color.</summary>
internal static class HeatMap
{
    public static Chart Of(GridTally tally)
    {
        var (across, up) = (tally.Across, tally.Up!);
        var values = tally.Filled.Select(each => tally.ExtremeOf(each.Cell)).ToArray();
        var (min, max) = (values.Min(), values.Max());
        var spread = new Spread(min, max, logarithmic: min > 0 && max > 30 * min);
        var gaps = values.Length < across.Bins * up.Bins ? " White cells have no value." : "";
        var title = $"{tally.Subject.Column.Title()} by {across.Name} and {up.Name}";
        var chart = new Chart(title, across.ScaleOfBins(), up.ScaleOfBins())
        {
            Ramp = Ramp(share => tally.Subject.Column.Amount(spread.ValueAt(share), 3)),
            Height = HeightFor(up),
            Note = GridCurves.Pooling(tally, "cell") + gaps,
        };
        foreach (var (x, y, cell) in tally.Filled)
        {
            var color = Colors.Along(spread.ShareOf(tally.ExtremeOf(cell)));
            chart.Box(new DataPoint(x - 0.5, y - 0.5), new DataPoint(x + 0.5, y + 0.5), color);
        }

        return chart;
    }

    /// <summary>A number between two labels can be guessed and a word cannot, so every word gets a line.</summary>
    public static int HeightFor(GridAxis up) => up.IsNumeric ? 310 : Math.Max(310, 66 + 17 * up.Bins);

    /// <param name="meaning">What a shade from 0 to 1 stands for.</param>
    private static Html Ramp(Func<double, string> meaning)
    {
        var labels = Enumerable
            .Range(0, Colors.Ramp.Count)
            .Select(stop => Html.Of($"<span>{meaning(stop / (Colors.Ramp.Count - 1.0))}</span>"));
        var stops = string.Join(',', Colors.Ramp.Select(Colors.Css));
        return Html.Of(
            $"""
            <div class="ramp"><div style="background:linear-gradient(to right,{stops})"></div><p>{labels}</p></div>
            """
        );
    }
}
