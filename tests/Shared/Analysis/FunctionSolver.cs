using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Testing;

/// <summary>
/// Outputs y and, if given, z of the numbers a, b and c and the word kind. A y that is NaN leaves the case unsolved,
/// and a z that is NaN stays empty.
/// </summary>
internal sealed class FunctionSolver : Solver
{
    private readonly Func<Inputs, double> first;
    private readonly Func<Inputs, double>? second;
    private readonly Field a;
    private readonly Field b;
    private readonly Field c;
    private readonly Field kind;
    private readonly Field y;
    private readonly Field? z;

    public FunctionSolver(Func<Inputs, double> first, Func<Inputs, double>? second = null)
        : base("formula", "A formula of the test's own.")
    {
        (this.first, this.second) = (first, second);
        (a, b, c) = (Number("a"), Number("b"), Number("c"));
        kind = Declaration.Choice("kind", "A word", "red", "green", "blue", "gray");
        y = Declaration.Output("y", Unit.None, "The first formula");
        z = second is null ? null : Declaration.Output("z", Unit.None, "The second formula", optional: true);
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-7;

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var inputs = new Inputs(values[a], values[b], values[c], (int)values[kind]);
        values[y] = first(inputs);
        if (z is not null)
        {
            values[z] = second!(inputs);
        }

        return null;
    }

    private Field Number(string name) => Declaration.Input(name, Unit.None, "A number", Bounds.Any, 0);

    internal readonly record struct Inputs(double A, double B, double C, int Kind);
}
