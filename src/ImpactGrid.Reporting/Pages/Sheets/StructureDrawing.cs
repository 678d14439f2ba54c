using System.Xml.Linq;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Reporting.Charts;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages.Sheets.Drawings;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Solvers.Workings;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>A beam, an arch or a frame to scale, with its supports, its loads, its hinges and its dent.</summary>
public sealed class StructureDrawing
{
    private const int WideWidth = 1040;
    private const int HalfWidth = 504;

    /// <summary>A hinge that has turned by less than this share of the largest is drawn, but not labeled.</summary>
    private const double LabeledHinge = 0.2;

    /// <summary>Shares of a member's length, in the order tried. A hinge is likeliest in the middle.</summary>
    private static readonly double[] NamePlaces = [0.38, 0.62, 0.5, 0.25, 0.75];

    private readonly Sketch sketch;
    private readonly Viewport view;
    private readonly Canvas canvas;

    private StructureDrawing(Sketch sketch, Viewport view, bool labeled)
    {
        (this.sketch, this.view) = (sketch, view);
        canvas = new Canvas(view.Width, view.Height, sketch.Title);
        DrawMembers();
        DrawSupports();
        DrawBlow(labeled);
        DrawHinges(labeled);
        if (labeled)
        {
            DrawNames();
            DrawScaleBar();
        }
    }

    /// <summary>The text of an SVG file.</summary>
    public static string Document(Sketch sketch)
    {
        var canvas = new StructureDrawing(sketch, new Viewport([sketch], 800, 600), labeled: true).canvas;
        canvas.AddHeading();
        var svg = canvas.Root;
        svg.SetAttributeValue("style", "background:#fff");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Svg.Label(sketch.Title, 200)));
        return $"{svg}\n";
    }

    /// <summary>A figure as wide as the page, with labels and a key.</summary>
    internal static Html Figure(Sketch sketch)
    {
        var drawing = new StructureDrawing(
            sketch,
            new Viewport([sketch], WideWidth, sketch.Members.Count > 1 ? 520 : 420),
            labeled: true
        );
        return Html.Of(
            $"""
            <figure class="wide drawing"><figcaption>{sketch.Title}</figcaption>
            {drawing.ToHtml()}
            {Blocks.List("key", Key(sketch))}</figure>

            """
        );
    }

    /// <summary>Small figures at one scale, two to a row.</summary>
    internal static Html Sequence(IReadOnlyList<Sketch> sketches)
    {
        if (sketches.Count == 0)
        {
            return Html.Empty;
        }

        var view = new Viewport(sketches, HalfWidth, 300);
        var figures = sketches.Select(each =>
        {
            var picture = new StructureDrawing(each, view, labeled: false).ToHtml();
            return Html.Of($"<figure class=\"half\"><figcaption>{each.Title}</figcaption>\n{picture}</figure>\n");
        });
        return Html.Of($"<div class=\"plots\">\n{figures}</div>\n");
    }

    private static IEnumerable<Html> Key(Sketch sketch)
    {
        (bool Shown, string Shape, OxyColor Color, string Name)[] entries =
        [
            (sketch.Members.Any(member => member.Deformed is not null), "dashes", Colors.Quiet, "axis as built"),
            (sketch.Blow?.Dent > 0, "box", Colors.Accent, "dent"),
            (sketch.Hinges.Count > 0, "ring", Colors.Failure, "plastic hinge, with its rotation"),
            (sketch.Members.Any(member => member.HasLineLoad), "line", Colors.Main, "line load"),
            (
                sketch.Members.Any(member => member.Utilization <= 1),
                "box",
                Colors.Pale,
                "member, with its utilization, which is 0 until it dents or a hinge turns"
            ),
            (sketch.Members.Any(member => member.Utilization > 1), "box", Colors.PaleFailure, "member over its limit"),
        ];
        return entries
            .Where(entry => entry.Shown)
            .Select(entry =>
                Html.Of($"<i class=\"{entry.Shape}\" style=\"color:{entry.Color.Css()}\"></i>{entry.Name}")
            );
    }

    /// <summary>The point at a share of a line's segments, and the unit vector along the line there.</summary>
    private static (ScreenPoint Point, ScreenVector Along) Along(ScreenPoint[] line, double share)
    {
        var place = share * (line.Length - 1);
        var segment = Math.Min((int)place, line.Length - 2);
        var step = line[segment + 1] - line[segment];
        return (line[segment] + step * (place - segment), Unit(step));
    }

    private static ScreenVector Unit(ScreenVector vector) =>
        vector.Length > 1e-9 ? vector * (1 / vector.Length) : new ScreenVector(0, -1);

    private Html ToHtml() => Html.Trusted(canvas.Root.ToString(SaveOptions.DisableFormatting));

    private ScreenPoint[] LineOf(SketchMember member) => [.. (member.Deformed ?? member.Unloaded).Select(view.At)];

    private double WidthOf(double diameter) => Math.Max(4, diameter * view.Scale);

    private void DrawMembers()
    {
        foreach (var member in sketch.Members)
        {
            canvas.Line(LineOf(member), Colors.Ink, WidthOf(member.Diameter) + 2);
            canvas.Obstacles.AddLine(LineOf(member), WidthOf(member.Diameter));
        }

        foreach (var member in sketch.Members)
        {
            var color = member.Utilization > 1 ? Colors.PaleFailure : Colors.Pale;
            canvas.Line(LineOf(member), color, WidthOf(member.Diameter));
        }

        foreach (var member in sketch.Members.Where(member => member.Deformed is not null))
        {
            canvas.Line(member.Unloaded.Select(view.At), Colors.Quiet, 1.2, dashed: true);
            canvas.Line(LineOf(member), Colors.Ink, 0.8);
        }
    }

    private void DrawSupports()
    {
        foreach (var (_, joint) in sketch.Joints)
        {
            var at = view.At(new SketchPoint(joint.X, joint.Y));
            var (inward, pipe) = MembersAt(at);
            SupportSymbol.Draw(canvas, joint, at, inward, pipe);
        }
    }

    /// <summary>The mean direction in which members leave a point, and the width of the largest of them.</summary>
    private (ScreenVector Inward, double Pipe) MembersAt(ScreenPoint joint)
    {
        var (sum, count, pipe) = (new ScreenVector(0, 0), 0, 0.0);
        foreach (var member in sketch.Members)
        {
            var line = LineOf(member);
            foreach (var (end, next) in new[] { (line[0], line[1]), (line[^1], line[^2]) })
            {
                if (end.DistanceTo(joint) < 0.5)
                {
                    (sum, count, pipe) = (sum + Unit(next - end), count + 1, Math.Max(pipe, WidthOf(member.Diameter)));
                }
            }
        }

        return (sum * (1.0 / Math.Max(1, count)), pipe);
    }

    private void DrawBlow(bool labeled)
    {
        if (sketch.Blow is not { } blow)
        {
            return;
        }

        var direction = Viewport.Toward(blow.Direction);
        foreach (var member in sketch.Members.Where(member => member.HasLineLoad))
        {
            DrawLineLoad(member, direction);
        }

        var surface = view.At(blow.At) - direction * (WidthOf(blow.PipeDiameter) / 2);
        var (center, radius) = (view.At(Viewport.ImpactorCenter(blow)), blow.ImpactorDiameter / 2 * view.Scale);
        if (radius > 0)
        {
            canvas.Circle(center, radius, Colors.Grid, Colors.Quiet);
        }

        var length = radius > 0 ? Math.Clamp(0.8 * radius, 18, 44) : 44;
        var tip =
            radius > 20 ? center + direction * (length / 2 - 0.15 * radius) : surface - direction * (2 * radius + 2);
        canvas.Arrow(tip, direction, length, Colors.Ink, 2.4);
        if (blow.Dent > 0)
        {
            canvas.Line([surface, surface + direction * Math.Max(2, blow.Dent * view.Scale)], Colors.Accent, 7);
        }

        var label = blow.Dent > 0 ? $"dent {Figures.Number(blow.Dent * 1e3, 3)} mm" : blow.Label;
        if (labeled && label.Length > 0)
        {
            var room = Math.Max(radius, length / 2);
            var beside =
                Math.Abs(direction.X) > 0.7
                    ? new ScreenVector(-direction.X * (room + 8), 0)
                    : new ScreenVector(radius + 10, 0);
            var arrow = radius > 0 ? center : tip - direction * (length / 2);
            canvas.Label([(arrow, beside), (arrow, new ScreenVector(0, -room - 10))], label, Colors.Ink);
        }

        canvas.Obstacles.AddAround(center, radius);
    }

    private void DrawLineLoad(SketchMember member, ScreenVector direction)
    {
        var line = LineOf(member);
        var count = Math.Clamp((int)(line[0].DistanceTo(line[^1]) / 36), 2, 24);
        for (var arrow = 0; arrow < count; arrow++)
        {
            var (point, along) = Along(line, (arrow + 0.5) / count);
            var facing = Math.Abs(along.X * direction.Y - along.Y * direction.X);
            if (facing > 0.3)
            {
                var tip = point - direction * (WidthOf(member.Diameter) / 2 / facing + 3);
                canvas.Arrow(tip, direction, 16, Colors.Main, 1.1);
            }
        }
    }

    private void DrawHinges(bool labeled)
    {
        var largest = sketch.Hinges.Select(hinge => hinge.Rotation).DefaultIfEmpty().Max();
        var clearance = sketch.Members.Select(member => WidthOf(member.Diameter)).DefaultIfEmpty().Max() / 2 + 14;
        var away = sketch.Blow is { } blow ? Viewport.Toward(blow.Direction) : new ScreenVector(0, 1);
        List<ScreenPoint> named = [];
        foreach (var hinge in sketch.Hinges.OrderBy(hinge => hinge.Rotation))
        {
            canvas.Circle(view.At(hinge.At), labeled ? 5.5 : 4, OxyColors.White, Colors.Failure, 2);
        }

        foreach (var hinge in sketch.Hinges.OrderByDescending(hinge => hinge.Rotation))
        {
            var at = view.At(hinge.At);
            if (labeled && hinge.Rotation >= LabeledHinge * largest && named.All(other => other.DistanceTo(at) > 30))
            {
                named.Add(at);
                var degrees = Figures.Number(double.RadiansToDegrees(hinge.Rotation), 3);
                canvas.Label(at, away * clearance, $"{degrees}°", Colors.Failure);
            }
        }
    }

    private void DrawNames()
    {
        var away = sketch.Blow is { } blow ? Viewport.Toward(blow.Direction) : new ScreenVector(1, 0);
        foreach (var member in sketch.Members)
        {
            var text = member.Utilization is { } use ? $"{member.Name} {use:0.00}".Trim() : member.Name;
            if (text.Length > 0)
            {
                var spots = NamePlaces.SelectMany(share => SpotsBeside(member, share, away));
                canvas.Label([.. spots], text, Colors.Ink);
            }
        }

        foreach (var (name, joint) in sketch.Joints.Where(each => each.Name.Length > 0))
        {
            var at = view.At(new SketchPoint(joint.X, joint.Y));
            var (inward, pipe) = MembersAt(at);
            var isHeld = joint.Support != JointSupport.None;
            var side = isHeld ? new ScreenVector(-0.9, 0.4) * (pipe / 2 + 22) : Unit(inward) * -(pipe / 2 + 20);
            canvas.Circle(at, 2, Colors.Main, Colors.Main);
            canvas.Label(at, side, name, Colors.Main);
        }
    }

    /// <summary>On both sides of a member, and first on the one that the impactor is not.</summary>
    private (ScreenPoint, ScreenVector)[] SpotsBeside(SketchMember member, double share, ScreenVector away)
    {
        var (point, along) = Along(LineOf(member), share);
        var across = Canvas.Across(along);
        var facing = across.X * away.X + across.Y * away.Y;
        var flipped = Math.Abs(facing) > 0.1 ? facing < 0 : across.Y > 0;
        var side = across * ((flipped ? -1 : 1) * (WidthOf(member.Diameter) / 2 + 12));
        return [(point, side), (point, side * -1)];
    }

    private void DrawScaleBar()
    {
        var meters = Math.Pow(10, Math.Floor(Math.Log10(220 / view.Scale)));
        var (left, right) = (
            new ScreenPoint(4, view.Height - 8),
            new ScreenPoint(4 + meters * view.Scale, view.Height - 8)
        );
        var tick = new ScreenVector(0, -4);
        canvas.Line([left + tick, left, right, right + tick], Colors.Quiet, 1.2);
        canvas.Label(right, new ScreenVector(6, -2), $"{Figures.Number(meters)} m", Colors.Quiet);
    }
}
