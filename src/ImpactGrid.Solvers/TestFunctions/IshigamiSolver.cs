using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.TestFunctions;

/// <summary>The function of Ishigami and Homma (1990), in which x3 acts only together with x1.</summary>
internal sealed class IshigamiSolver : Solver
{
    private readonly Field[] x;
    private readonly Field y;

    public IshigamiSolver()
        : base("ishigami", "A test function of three inputs whose Sobol indices are known exactly.")
    {
        x =
        [
            .. Enumerable
                .Range(1, 3)
                .Select(number =>
                    Declaration.Input(
                        $"x{number}",
                        Unit.None,
                        "Uniform from -π to π for the known indices",
                        Bounds.Any,
                        example: "{from: -3.141592653589793, to: 3.141592653589793}"
                    )
                ),
        ];
        y = Declaration.Output("y", Unit.None, "sin x1 + 7 sin² x2 + 0.1 x3⁴ sin x1");
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-7;

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var (sin1, sin2, square3) = (Math.Sin(values[x[0]]), Math.Sin(values[x[1]]), values[x[2]] * values[x[2]]);
        var (second, joint) = (7 * sin2 * sin2, 0.1 * square3 * square3 * sin1);
        working?.Add("f1", "Term of x1", sin1, Unit.None, "sin x1");
        working?.Add("f2", "Term of x2", second, Unit.None, "7 sin² x2");
        working?.Add("f13", "Term of x1 and x3 together", joint, Unit.None, "0.1 x3⁴ sin x1");
        values[y] = sin1 + second + joint;
        return null;
    }
}
