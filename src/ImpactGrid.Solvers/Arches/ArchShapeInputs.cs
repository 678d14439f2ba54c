using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Arches;

/// <summary>Declares the three ways to give an arch's shape. The two that a case leaves out become outputs.</summary>
internal sealed class ArchShapeInputs
{
    public ArchShapeInputs(Declaration declaration, Field span, string exampleHalfAngle)
    {
        var halfAngle = declaration.Output(
            declaration.Input(
                "half_angle",
                Unit.Degree,
                "Half the angle at the circle's center; 90 is a half circle",
                new Bounds(0, 90, ExcludesMin: true),
                example: exampleHalfAngle
            )
        );
        var rise = declaration.Output(
            declaration.Input("rise", Unit.Millimeter, "Height of the crown, at most half the span", Bounds.Positive)
        );
        var ratio = declaration.Output(
            declaration.Input("rise_ratio", Unit.None, "Rise over span", new Bounds(0, 0.5, ExcludesMin: true))
        );
        declaration.OneOf(halfAngle, rise, ratio);

        // In half turns, a half circle comes out as exactly 90° and 0.5.
        declaration.Derive(ratio, [halfAngle], values =>
            double.SinPi(values[halfAngle] / 180) / (2 + 2 * double.CosPi(values[halfAngle] / 180))
        );
        declaration.Derive(ratio, [rise, span], values => values[rise] / values[span]);
        declaration.Derive(halfAngle, [ratio], values => 360 * double.AtanPi(2 * values[ratio]));
        declaration.Derive(rise, [ratio, span], values => values[ratio] * values[span]);
        (HalfAngle, Rise) = (halfAngle, rise);
    }

    public Field HalfAngle { get; }

    public Field Rise { get; }
}
