using OxyPlot;
using Spectre.Console;

namespace ImpactGrid.Reporting.Charts;

/// <summary>
/// Estimates the size of text in the reader's font, which is not known here. OxyPlot's own estimate has no widths for
/// Japanese. It asks for a whole render context and uses only the measuring.
/// </summary>
internal sealed class TextRuler : RenderContextBase
{
    public const double FontSize = 13;

    public override int ClipCount => 0;

    /// <summary>In pixels; a little generous for Arial, so that labels are never cut.</summary>
    public static double WidthOf(string text)
    {
        var broadLetters = text.Count(letter => char.IsUpper(letter) || letter is 'm' or 'w' or '%');
        return FontSize * (0.55 * text.GetCellWidth() + 0.3 * broadLetters);
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(WidthOf(text ?? ""), 1.15 * FontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        OxyPlot.HorizontalAlignment halign,
        OxyPlot.VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    public override void PopClip() => throw new NotSupportedException();
}
