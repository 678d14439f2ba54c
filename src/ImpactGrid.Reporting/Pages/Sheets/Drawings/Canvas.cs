using System.Globalization;
using System.Xml.Linq;
using ImpactGrid.Reporting.Charts;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets.Drawings;

/// <summary>An SVG picture in pixels, with y downward.</summary>
internal sealed class Canvas(double width, double height, string description)
{
    private const int LongestLabel = 40;
    private const int LongestHeading = 120;
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    /// <summary>In lines of text: where a label is tried, in turn, until it covers nothing.</summary>
    private static readonly int[] LabelShifts = [0, 1, -1, 2, -2];

    /// <summary>The labels so far, and what else was added for later ones to keep off.</summary>
    public Obstacles Obstacles { get; } = new();

    public XElement Root { get; } =
        new(
            Space + "svg",
            new XAttribute("viewBox", $"0 0 {Number(width)} {Number(height)}"),
            new XAttribute("width", Number(width)),
            new XAttribute("height", Number(height)),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", Svg.Label(description, 200)),
            new XAttribute("font-family", "Arial, Helvetica, sans-serif"),
            new XAttribute("font-size", TextRuler.FontSize)
        );

    /// <summary>A quarter turn clockwise on the screen.</summary>
    public static ScreenVector Across(ScreenVector along) => new(-along.Y, along.X);

    public void Line(IEnumerable<ScreenPoint> points, OxyColor color, double thickness, bool dashed = false)
    {
        var line = Add("polyline", ("points", Points(points)), ("fill", "none"), ("stroke-linejoin", "round"));
        Stroke(line, color, thickness);
        line.SetAttributeValue("stroke-dasharray", dashed ? "5 4" : null);
    }

    public void Polygon(IEnumerable<ScreenPoint> points, OxyColor fill, OxyColor outline) =>
        Stroke(Add("polygon", ("points", Points(points)), ("fill", fill.Css())), outline, 1.2);

    public void Circle(ScreenPoint center, double radius, OxyColor fill, OxyColor outline, double thickness = 1.2)
    {
        var (x, y) = (Number(center.X), Number(center.Y));
        Stroke(Add("circle", ("cx", x), ("cy", y), ("r", Number(radius)), ("fill", fill.Css())), outline, thickness);
    }

    /// <param name="direction">A unit vector.</param>
    public void Arrow(ScreenPoint tip, ScreenVector direction, double length, OxyColor color, double thickness)
    {
        var neck = tip - direction * (4 * thickness);
        var wing = Across(direction) * (1.6 * thickness);
        Line([tip - direction * length, neck], color, thickness);
        Polygon([tip, neck + wing, neck - wing], color, color);
    }

    /// <summary>Text beside a point, with a white edge so that it reads over lines.</summary>
    /// <param name="side">From the point to the text.</param>
    public void Label(ScreenPoint point, ScreenVector side, string text, OxyColor color) =>
        Label([(point, side)], text, color);

    /// <summary>The same, at the first of several spots where it covers nothing.</summary>
    public void Label(IReadOnlyList<(ScreenPoint Point, ScreenVector Side)> spots, string text, OxyColor color)
    {
        var shown = Svg.Label(text, LongestLabel);
        var width = TextRuler.WidthOf(shown);
        var places = LabelShifts.SelectMany(lines =>
            spots.Select(spot => PlaceAt(spot.Point, spot.Side, lines, width))
        );
        var (x, anchor, place) = places.FirstOrDefault(each => Obstacles.LeaveFree(each.Box), places.First());
        Obstacles.Add(place);
        var label = Add(
            "text",
            ("x", Number(x)),
            ("y", Number(place.Center.Y + TextRuler.FontSize / 3.0)),
            ("text-anchor", anchor),
            ("fill", color.Css()),
            ("paint-order", "stroke"),
            ("stroke-linejoin", "round")
        );
        Stroke(label, OxyColors.White, 3);
        label.Value = shown;
    }

    /// <summary>Makes room above the picture, and writes its description there.</summary>
    public void AddHeading()
    {
        const double Room = 28;
        Root.SetAttributeValue("viewBox", $"0 {Number(-Room)} {Number(width)} {Number(height + Room)}");
        Root.SetAttributeValue("height", Number(height + Room));
        Add("text", ("x", "6"), ("y", "-9"), ("fill", Colors.Ink.Css())).Value = Svg.Label(description, LongestHeading);
    }

    private static (double X, string Anchor, OxyRect Box) PlaceAt(
        ScreenPoint point,
        ScreenVector side,
        int linesDown,
        double width
    )
    {
        const double LineHeight = TextRuler.FontSize + 2;
        var at = point + side;
        var (anchor, left) = ("middle", at.X - width / 2);
        if (Math.Abs(side.X) > 0.4 * side.Length)
        {
            (anchor, left) = side.X > 0 ? ("start", at.X) : ("end", at.X - width);
        }

        return (at.X, anchor, new OxyRect(left, at.Y + (linesDown - 0.5) * LineHeight, width, LineHeight));
    }

    private static string Number(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Points(IEnumerable<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static void Stroke(XElement shape, OxyColor color, double thickness)
    {
        shape.SetAttributeValue("stroke", color.Css());
        shape.SetAttributeValue("stroke-width", Number(thickness));
    }

    private XElement Add(string shape, params (string Name, string Value)[] attributes)
    {
        var element = new XElement(Space + shape, attributes.Select(each => new XAttribute(each.Name, each.Value)));
        Root.Add(element);
        return element;
    }
}
