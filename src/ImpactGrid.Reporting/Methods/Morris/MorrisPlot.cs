using ImpactGrid.Analysis.Methods.Morris;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using OxyPlot;

namespace ImpactGrid.Reporting.Methods.Morris;

/// <summary>Each input by the mean size of its effects and by their scatter.</summary>
internal static class MorrisPlot
{
    public static Chart Of(Subject subject, IReadOnlyList<MorrisEffect> effects)
    {
        var unit = subject.Column.Unit;
        var chart = new Chart(
            $"Morris screening of {subject.Name}",
            new Scale(Wording.Titled("μ*", unit)),
            new Scale(Wording.Titled("σ", unit))
        )
        {
            Note =
                "Further right matters more. Higher up, the effect is nonlinear or depends on other inputs. "
                + "On the gray line σ equals μ*.",
        };
        DataPoint[] points =
        [
            .. effects.Select(effect => new DataPoint(
                effect.MuStar.Value,
                double.IsNaN(effect.Sigma) ? 0 : effect.Sigma
            )),
        ];
        var (right, top) = (points.Max(point => point.X), points.Max(point => point.Y));
        chart
            .Line([new(0, 0), new(Math.Min(right, top), Math.Min(right, top))], Colors.Quiet, thickness: 1)
            .Dots(points.Skip(Colors.Count - 1), Colors.Quiet, "others", size: 3);

        // Colors go by name and not by rank, so that an input keeps its color from one output's plot to the next.
        var colored = effects
            .Take(Colors.Count - 1)
            .Select(effect => effect.Input)
            .Order(StringComparer.Ordinal)
            .ToList();
        var named = new List<DataPoint>();
        foreach (var (at, point) in points.Take(Colors.Count - 1).Index())
        {
            chart.Dots(
                [point],
                Colors.Nth(colored.IndexOf(effects[at].Input)),
                Wording.Words(effects[at].Input),
                size: 5
            );

            // Where names would overprint each other, the key's colors tell the dots apart.
            bool Crowds(DataPoint other) =>
                Math.Abs(other.X - point.X) < 0.35 * right && Math.Abs(other.Y - point.Y) <= 0.06 * top;
            var coversDot = point.X < 0.15 * right && points.Where((_, other) => other != at).Any(Crowds);
            if (!named.Exists(Crowds) && !coversDot)
            {
                var toLeft = point.X > 0.6 * right;
                chart.Text(
                    point,
                    Wording.Words(effects[at].Input),
                    toLeft ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                    new ScreenVector(toLeft ? -9 : 9, 0)
                );
                named.Add(point);
            }
        }

        return chart;
    }
}
