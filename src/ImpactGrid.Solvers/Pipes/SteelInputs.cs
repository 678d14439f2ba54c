using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>Declares <c>grade</c> and the <c>yield_stress</c> that it sets.</summary>
internal sealed class SteelInputs
{
    private static readonly (string Name, double Megapascals)[] Grades =
    [
        ("STK400", 235),
        ("STK490", 315),
        ("STK500", 355),
        ("STK540", 390),
    ];

    /// <param name="example">What <c>new</c> writes for <c>grade</c>.</param>
    /// <param name="optional">Whether a case can do without either.</param>
    public SteelInputs(Declaration declaration, string example = "STK400", bool optional = false)
    {
        var grade = declaration.Input(
            new Field(
                "grade",
                FieldKind.Choice,
                Unit.None,
                "JIS G 3444 grade, for a yield stress of 235, 315, 355 or 390 MPa"
            )
            {
                Choices = GradeNames,
                Optional = true,
                Example = example,
            }
        );
        YieldStress = declaration.Input(
            "yield_stress",
            Unit.Megapascal,
            "Static yield stress",
            Bounds.Positive,
            optional: optional
        );
        declaration.OneOf(grade, YieldStress);
        declaration.Derive(YieldStress, [grade], values => MegapascalsOf(values[grade]));
    }

    public static IReadOnlyList<string> GradeNames { get; } = Array.ConvertAll(Grades, each => each.Name);

    public Field YieldStress { get; }

    /// <param name="grade">A position among the <see cref="GradeNames"/>, as a case holds it.</param>
    public static double MegapascalsOf(double grade) => Grades[(int)grade].Megapascals;
}
