using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers.Workings;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>An arch at collapse, to scale, with its load, its plastic hinges and its bending moment.</summary>
internal static class ArchDrawing
{
    public static Chart Of(Curve curve)
    {
        Series Named(string name) => curve.Series.First(series => series.Name == name);
        var (x, y, moment, load) = (Named("x"), Named("y"), Named("moment"), Named("load"));
        DataPoint[] nodes = [.. x.Values.Zip(y.Values, (across, up) => new DataPoint(across, up))];
        var (span, largest) = (nodes[^1].X - nodes[0].X, moment.Values.Max(Math.Abs));
        var chart = new Chart(
            curve.Title,
            new Scale(Wording.Titled("x", x.Unit.Symbol)),
            new Scale(Wording.Titled("y", y.Unit.Symbol))
        )
        {
            Wide = true,
            TrueShape = true,
            Height = (int)Math.Clamp(260 + 600 * y.Values.Max() / span, 260, 520),
            Note = "To scale. Hinges carry their node's number, from 0 at the left support.",
        };

        // A positive moment has its tension inside, and a moment is drawn on its tension side.
        var diagram = nodes.Select(
            (node, at) => node + Inward(nodes, at) * (largest == 0 ? 0 : 0.06 * span * moment.Values[at] / largest)
        );
        chart.Area(
            nodes.Concat(diagram.Reverse()),
            OxyColor.FromAColor(170, Colors.Pale),
            $"bending moment on the tension side, up to {Figures.Number(largest)} {Wording.Unit(moment.Unit.Symbol)}"
        );
        chart.Line(nodes, Colors.Ink, thickness: 3.5);
        foreach (var support in new[] { nodes[0], nodes[^1] })
        {
            chart.Box(
                support + new DataVector(-0.02 * span, -0.02 * span),
                support + new DataVector(0.02 * span, 0),
                Colors.Quiet
            );
        }

        int[] hinges =
        [
            .. Named("hinge_rotation").Values.Index().Where(node => node.Item != 0).Select(node => node.Index),
        ];
        chart
            .Key("support", Colors.Quiet, "box")
            .Dots(hinges.Select(at => nodes[at]), Colors.Failure, "plastic hinge", size: 6, hollow: true);
        foreach (var first in hinges.Where(at => !hinges.Contains(at - 1)))
        {
            var last = Enumerable.Range(first, nodes.Length).TakeWhile(hinges.Contains).Last();
            var inward = Inward(nodes, first);
            chart.Text(
                nodes[first],
                first == last ? $"{first}" : $"{first}–{last}",
                HorizontalAlignment.Center,
                new ScreenVector(30 * inward.X, -22 * inward.Y)
            );
        }

        foreach (var (at, force) in load.Values.Index().Where(node => node.Item != 0))
        {
            var tail = nodes[at] + new DataVector(0, 0.12 * span);
            chart
                .Arrow(tail, nodes[at] + new DataVector(0, 0.01 * span), Colors.Failure)
                .Text(
                    tail,
                    $"{Figures.Number(force)} {load.Unit.Symbol}",
                    HorizontalAlignment.Left,
                    new ScreenVector(8, 8)
                );
        }

        return chart;
    }

    private static DataVector Inward(DataPoint[] nodes, int at)
    {
        var along = nodes[Math.Min(at + 1, nodes.Length - 1)] - nodes[Math.Max(at - 1, 0)];
        return new DataVector(along.Y / along.Length, -along.X / along.Length);
    }
}
