using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Studies.Tests.Optimization;

/// <summary>
/// A solver named <c>function</c> with the inputs a to d, which default to 0, and the outputs f and g. An output that
/// is NaN leaves the case unsolved.
/// </summary>
internal sealed class FunctionSolver : Solver
{
    private readonly Func<double, double, double, double, (double F, double G)> formula;
    private readonly Field[] inputs;
    private readonly Field f,
        g;

    public FunctionSolver(Func<double, double, double, double, (double F, double G)> formula)
        : base("function", "A test function.")
    {
        this.formula = formula;
        inputs = [.. "abcd".Select(name => Declaration.Input($"{name}", Unit.None, "An input", Bounds.Any, 0))];
        (f, g) = (Declaration.Output("f", Unit.None, "An output"), Declaration.Output("g", Unit.None, "Another"));
    }

    public override string Version => "1";

    public override double SecondsPerCase => 1e-7;

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        (values[f], values[g]) = formula(values[inputs[0]], values[inputs[1]], values[inputs[2]], values[inputs[3]]);
        return null;
    }
}
