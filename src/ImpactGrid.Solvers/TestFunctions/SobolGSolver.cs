using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.TestFunctions;

/// <summary>Sobol's g function. The larger an input's coefficient, the less that input matters.</summary>
internal sealed class SobolGSolver : Solver
{
    private readonly double[] a = [0, 1, 4.5, 9, 99, 99, 99, 99];
    private readonly Field[] x;
    private readonly Field y;

    public SobolGSolver()
        : base(
            "sobol-g",
            "A test function of eight inputs, four of them negligible, whose Sobol indices are known exactly."
        )
    {
        x =
        [
            .. a.Select(
                (coefficient, at) =>
                    Declaration.Input(
                        $"x{at + 1}",
                        Unit.None,
                        $"Input with a = {coefficient}; uniform from 0 to 1 for the known indices",
                        Bounds.Any,
                        example: "{from: 0, to: 1}"
                    )
            ),
        ];
        y = Declaration.Output("y", Unit.None, "The product of (abs(4 x - 2) + a) / (1 + a) over the inputs");
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-7;

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var product = 1.0;
        for (var i = 0; i < x.Length; i++)
        {
            var g = (Math.Abs(4 * values[x[i]] - 2) + a[i]) / (1 + a[i]);
            working?.Add($"g{i + 1}", $"Factor of {x[i].Name}", g, Unit.None, "(abs(4 x - 2) + a) / (1 + a)");
            product *= g;
        }

        values[y] = product;
        return null;
    }
}
