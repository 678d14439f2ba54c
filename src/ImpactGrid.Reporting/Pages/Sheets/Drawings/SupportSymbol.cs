using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Reporting.Charts;
using OxyPlot;

namespace ImpactGrid.Reporting.Pages.Sheets.Drawings;

/// <summary>The textbook symbols: hatched ground, a triangle for a pin, and wheels for a support that slides.</summary>
internal static class SupportSymbol
{
    private const double Wheel = 3;

    /// <param name="inward">The mean direction in which members leave the joint.</param>
    /// <param name="pipe">The width in pixels of the largest pipe there.</param>
    public static void Draw(Canvas canvas, FrameJoint joint, ScreenPoint at, ScreenVector inward, double pipe)
    {
        if (joint.Support == JointSupport.None)
        {
            return;
        }

        var slides = joint.Support is JointSupport.Roller or JointSupport.Guided;
        var toGround = ToGround(joint, slides, inward);
        var along = Canvas.Across(toGround);
        var (ground, half) = (at, Math.Max(14, pipe / 2 + 8));
        if (joint.Support != JointSupport.Fixed)
        {
            ground = at + toGround * (pipe / 2 + 12);
            var corner = along * 10;
            ScreenPoint[] body =
                joint.Support == JointSupport.Guided
                    ? [ground - corner, at - toGround * half - corner, at - toGround * half + corner, ground + corner]
                    : [ground - corner, at, ground + corner];
            canvas.Polygon(body, Colors.Grid, Colors.Ink);
            half = 16;
        }

        if (slides)
        {
            canvas.Circle(ground + toGround * Wheel - along * 6, Wheel, OxyColors.White, Colors.Ink);
            canvas.Circle(ground + toGround * Wheel + along * 6, Wheel, OxyColors.White, Colors.Ink);
            ground += toGround * (2 * Wheel);
        }

        canvas.Line([ground - along * half, ground + along * half], Colors.Ink, 2);
        for (var offset = -half; offset <= half - 4; offset += 5)
        {
            var root = ground + along * offset;
            canvas.Line([root, root + toGround * 7 + along * 5], Colors.Ink, 1);
        }
    }

    private static ScreenVector ToGround(FrameJoint joint, bool slides, ScreenVector inward)
    {
        if (slides)
        {
            var normal = Canvas.Across(Viewport.Toward(joint.SlideDirection));
            var facesMembers = normal.X * inward.X + normal.Y * inward.Y > 0.5;
            return facesMembers ? normal * -1 : normal;
        }

        if (joint.Support == JointSupport.Fixed && inward.Length > 0.7)
        {
            return inward * (-1 / inward.Length);
        }

        return new ScreenVector(0, inward.Y > 0.5 ? -1 : 1);
    }
}
