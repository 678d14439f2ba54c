using ImpactGrid.Solvers.Workings;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets.Drawings;

/// <summary>Places sketches on a canvas at one true scale, with room around them for supports and labels.</summary>
internal sealed class Viewport
{
    private const double SideMargin = 64;
    private const double TopMargin = 44;
    private const double BottomMargin = 56;

    private readonly double centerX;
    private readonly double top;

    public Viewport(IEnumerable<Sketch> sketches, double width, double greatestHeight)
    {
        var points = sketches.SelectMany(Outline).ToList();
        var (left, right) = (points.Min(point => point.X), points.Max(point => point.X));
        var bottom = points.Min(point => point.Y);
        (centerX, top, Width) = ((left + right) / 2, points.Max(point => point.Y), width);
        var fitting = Math.Min(
            (width - 2 * SideMargin) / (right - left),
            (greatestHeight - TopMargin - BottomMargin) / (top - bottom)
        );
        Scale = double.IsFinite(fitting) ? fitting : 1;
        Height = (top - bottom) * Scale + TopMargin + BottomMargin;
    }

    public double Width { get; }

    public double Height { get; }

    /// <summary>Pixels for each meter.</summary>
    public double Scale { get; }

    /// <summary>The center of an impactor that has just made its dent.</summary>
    public static SketchPoint ImpactorCenter(SketchBlow blow)
    {
        var behind = blow.PipeDiameter / 2 - blow.Dent + blow.ImpactorDiameter / 2;
        return new(blow.At.X - behind * Math.Cos(blow.Direction), blow.At.Y - behind * Math.Sin(blow.Direction));
    }

    /// <summary>The unit vector on the screen for an angle counterclockwise from +x.</summary>
    public static ScreenVector Toward(double angle) => new(Math.Cos(angle), -Math.Sin(angle));

    public ScreenPoint At(SketchPoint point) =>
        new(Width / 2 + (point.X - centerX) * Scale, TopMargin + (top - point.Y) * Scale);

    private static IEnumerable<SketchPoint> Outline(Sketch sketch)
    {
        var pipes = sketch.Members.SelectMany(member =>
            member.Unloaded.Concat(member.Deformed ?? []).SelectMany(point => Square(point, member.Diameter))
        );
        var joints = sketch.Joints.Select(each => new SketchPoint(each.Joint.X, each.Joint.Y));
        var impactor = sketch.Blow is { } blow ? Square(ImpactorCenter(blow), blow.ImpactorDiameter) : [];
        return [.. pipes, .. joints, .. impactor];
    }

    private static SketchPoint[] Square(SketchPoint center, double side) =>
        [new(center.X - side / 2, center.Y - side / 2), new(center.X + side / 2, center.Y + side / 2)];
}
