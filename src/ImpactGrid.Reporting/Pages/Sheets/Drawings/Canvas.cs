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

    /// <summary>In lines of text: where a label is tried, in turn, until it covers no earlier one.</summary>
    private static readonly int[] LabelShifts = [0, 1, -1, 2, -2];

    private readonly List<OxyRect> labels = [];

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
    public void Label(ScreenPoint point, ScreenVector side, string text, OxyColor color)
    {
        var at = point + side;
        var anchor = "middle";
        if (Math.Abs(side.X) > 0.4 * side.Length)
        {
            anchor = side.X > 0 ? "start" : "end";
        }

        var shown = Svg.Label(text, LongestLabel);
        var place = FreePlace(at, anchor, TextRuler.WidthOf(shown));
        labels.Add(place);
        var label = Add(
            "text",
            ("x", Number(at.X)),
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

    private OxyRect FreePlace(ScreenPoint at, string anchor, double textWidth)
    {
        const double LineHeight = TextRuler.FontSize + 2;
        var left = anchor switch
        {
            "start" => at.X,
            "end" => at.X - textWidth,
            _ => at.X - textWidth / 2,
        };
        var places = Array.ConvertAll(LabelShifts, lines => new OxyRect(
            left,
            at.Y + (lines - 0.5) * LineHeight,
            textWidth,
            LineHeight
        ));
        bool IsFree(OxyRect place) =>
            labels.TrueForAll(other =>
                other.Right <= place.Left
                || other.Left >= place.Right
                || other.Bottom <= place.Top
                || other.Top >= place.Bottom
            );
        return places.FirstOrDefault(IsFree, places[0]);
    }
}
