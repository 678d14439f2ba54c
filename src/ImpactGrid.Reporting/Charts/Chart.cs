using ImpactGrid.Reporting.Markup;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ImpactGrid.Reporting.Charts;

/// <summary>
/// A figure: its title, the plot, a key and a note. The key is HTML, so it wraps and never covers the data.
/// </summary>
internal sealed class Chart(string title, Scale x, Scale y)
{
    /// <summary>A taller chart would leave a gap below its partner.</summary>
    private const int TallestNarrow = 560;

    private readonly PlotModel model = new()
    {
        DefaultFont = "Arial, Helvetica, sans-serif",
        DefaultFontSize = TextRuler.FontSize,
        TextColor = Colors.Ink,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(4, 10, 10, 6),
    };

    private readonly List<Html> key = [];

    public Scale X => x;

    public Scale Y => y;

    /// <summary>Further names for the vertical categories, on the right.</summary>
    public Scale? Right { get; init; }

    /// <summary>Takes the page's whole width.</summary>
    public bool Wide { get; init; }

    public int Height { get; init; } = 310;

    /// <summary>A unit is as long on one axis as on the other.</summary>
    public bool TrueShape { get; init; }

    /// <summary>What was left out, pooled or chosen.</summary>
    public string? Note { get; init; }

    /// <summary>Stands between the plot and the key.</summary>
    public Html? Ramp { get; init; }

    /// <summary>Narrow charts stand in pairs. One that has no partner takes the whole width, to leave no gap.</summary>
    public static Html Gallery(IEnumerable<Chart> charts)
    {
        var all = charts.ToList();
        var narrow = all.FindAll(chart => !chart.Wide && chart.Height <= TallestNarrow);
        var paired = narrow.SkipLast(narrow.Count % 2).ToHashSet();
        var figures = all.ConvertAll(chart => chart.ToHtml(wide: !paired.Contains(chart)));
        return figures.Count == 0 ? Html.Empty : Html.Of($"<div class=\"plots\">\n{figures}</div>\n");
    }

    /// <param name="shape">box, dot, ring, line or dashes.</param>
    public Chart Key(string? name, OxyColor color, string shape)
    {
        if (!string.IsNullOrEmpty(name))
        {
            key.Add(Html.Of($"<i class=\"{shape}\" style=\"color:{color.Css()}\"></i>{Wording.Shortened(name, 120)}"));
        }

        return this;
    }

    /// <summary>A point that cannot be shown breaks the line, and one between two breaks becomes a dot.</summary>
    public Chart Line(
        IEnumerable<DataPoint> points,
        OxyColor color,
        string? name = null,
        double thickness = 1.8,
        bool marked = false
    )
    {
        var line = new LineSeries
        {
            Color = color,
            StrokeThickness = thickness,
            MinimumSegmentLength = 0,
        };
        foreach (var point in points)
        {
            line.Points.Add(Include(point) ? point : DataPoint.Undefined);
        }

        model.Series.Add(line);
        bool IsShown(int at) => at >= 0 && at < line.Points.Count && line.Points[at].IsDefined();
        var alone = line.Points.Where((_, at) => IsShown(at) && !IsShown(at - 1) && !IsShown(at + 1));
        return Dots(marked ? line.Points : alone, color, size: 2.5).Key(name, color, "line");
    }

    public Chart Dots(
        IEnumerable<DataPoint> points,
        OxyColor color,
        string? name = null,
        double size = 2,
        bool hollow = false
    )
    {
        var dots = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerSize = size,
        };
        dots.MarkerFill = hollow ? OxyColors.White : color;
        dots.MarkerStroke = hollow ? color : OxyColors.Undefined;
        dots.MarkerStrokeThickness = hollow ? 2 : 0;
        dots.Points.AddRange(Shown(points));
        if (dots.Points.Count > 0)
        {
            x.HasDots = true;
            y.HasDots = true;
        }

        model.Series.Add(dots);
        return Key(dots.Points.Count > 0 ? name : null, color, hollow ? "ring" : "dot");
    }

    /// <summary>
    /// Each box has an outline of its own color, so the thinnest still shows and neighbors leave no seam.
    /// </summary>
    public Chart Box(DataPoint corner, DataPoint opposite, OxyColor color)
    {
        if (Include(corner) && Include(opposite))
        {
            var box = new RectangleBarItem(corner.X, corner.Y, opposite.X, opposite.Y);
            model.Series.Add(
                new RectangleBarSeries
                {
                    Items = { box },
                    FillColor = color,
                    StrokeColor = color,
                    StrokeThickness = 0.8,
                    LabelFormatString = null,
                    EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
                }
            );
        }

        return this;
    }

    public Chart Area(IEnumerable<DataPoint> outline, OxyColor color, string name)
    {
        var area = new PolygonAnnotation
        {
            Fill = color,
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        area.Points.AddRange(Shown(outline));
        model.Annotations.Add(area);
        return Key(name, color, "box");
    }

    public Chart Arrow(DataPoint tail, DataPoint tip, OxyColor color)
    {
        if (Include(tail) && Include(tip))
        {
            model.Annotations.Add(
                new ArrowAnnotation
                {
                    StartPoint = tail,
                    EndPoint = tip,
                    Color = color,
                    StrokeThickness = 2.5,
                    HeadLength = 5,
                    HeadWidth = 2.2,
                }
            );
        }

        return this;
    }

    /// <param name="offset">From the point, in pixels, to the right and down.</param>
    public Chart Text(DataPoint at, string text, HorizontalAlignment side, ScreenVector offset)
    {
        if (Include(at))
        {
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = Svg.Label(text, 30),
                    TextPosition = at,
                    Offset = offset,
                    TextHorizontalAlignment = side,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    StrokeThickness = 0,
                }
            );
        }

        return this;
    }

    /// <summary>
    /// A dashed line across the chart. Add it after the data: one far from them is only named, so that it does not
    /// flatten them.
    /// </summary>
    public Chart Mark(Scale scale, double value, OxyColor color, string name)
    {
        if (!scale.IsNear(value))
        {
            return Key($"{name} (off the scale)", color, "dashes");
        }

        scale.Include(value);
        var type = scale == x ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal;
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = type,
                X = value,
                Y = value,
                Color = color,
                StrokeThickness = 1.5,
                LineStyle = LineStyle.LongDash,
            }
        );
        return Key(name, color, "dashes");
    }

    private List<DataPoint> Shown(IEnumerable<DataPoint> points)
    {
        List<DataPoint> shown = [];
        foreach (var point in points)
        {
            if (Include(point))
            {
                shown.Add(point);
            }
        }

        return shown;
    }

    /// <summary>Stretches the axes to a point, unless they cannot show it.</summary>
    private bool Include(DataPoint point)
    {
        if (!x.CanShow(point.X) || !y.CanShow(point.Y))
        {
            return false;
        }

        x.Include(point.X);
        y.Include(point.Y);
        return true;
    }

    private Html ToHtml(bool wide)
    {
        var width = wide ? 1040 : 504;
        model.PlotType = TrueShape ? PlotType.Cartesian : PlotType.XY;
        model.Axes.Add(x.ToAxis(AxisPosition.Bottom, width - 130));
        model.Axes.Add(y.ToAxis(AxisPosition.Left, Height - 60));
        if (Right?.ToAxis(AxisPosition.Right, Height - 60) is { } right)
        {
            right.AxislineStyle = LineStyle.None;
            right.TickStyle = TickStyle.None;
            model.Axes.Add(right);
        }

        return Html.Of(
            $"""
            <figure class="{(wide ? "wide" : "half")}"><figcaption>{title}</figcaption>
            {Svg.Of(model, width, Height, title)}
            {Ramp}{Blocks.List("key", key)}{Blocks.Paragraph("quiet", Note)}</figure>

            """
        );
    }
}
