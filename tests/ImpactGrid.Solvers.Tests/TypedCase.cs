using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests;

/// <summary>One case of a built-in solver, read from the words that a user types after <c>solve</c>.</summary>
internal sealed class TypedCase
{
    private readonly Solver solver;
    private readonly Case values;

    public TypedCase(string name, IEnumerable<string> arguments, Working? working = null)
        : this(SolverCatalog.BuiltIn.Require(name), arguments, working) { }

    public TypedCase(Solver solver, IEnumerable<string> arguments, Working? working = null)
    {
        this.solver = solver;
        (values, var files) = CaseArguments.Read(solver, arguments);
        solver.Run(values, SolveContext.Empty with { Files = files }, working);
    }

    /// <param name="arguments">Divided at spaces. The last value of an input holds.</param>
    public TypedCase(string name, string arguments, Working? working = null)
        : this(
            name,
            arguments
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .GroupBy(word => word.Split('=')[0], (_, words) => words.Last()),
            working
        )
    { }

    public string? UnsolvedReason => values.UnsolvedReason;

    public string Warnings =>
        string.Join(
            ' ',
            solver.Declaration.Warnings.Where(warning => warning.IsIn(values.Warnings)).Select(warning => warning.Name)
        );

    public double this[string column] => values[FieldOf(column)];

    public static string Refusal(string name, string arguments) =>
        Assert.Throws<BadInputException>(() => new TypedCase(name, arguments)).Message;

    /// <summary>The rows of a solver's cases in tests/reference; none if it has no such file.</summary>
    public static IEnumerable<TypedCase> OfReference(Solver solver)
    {
        var path = Repository.Reference($"{solver.Name}.cases.csv");
        var lines = File.Exists(path) ? File.ReadAllLines(path).Select(line => line.Split(',')).ToList() : [];
        return lines
            .Skip(1)
            .Select(cells => new TypedCase(
                solver,
                lines[0].Zip(cells).Where(cell => cell.Second.Length > 0).Select(Argument)
            ));

        string Argument((string Column, string Text) cell)
        {
            var input = solver.Declaration.Inputs.Single(each => each.Column == cell.Column);
            var value = input.Kind == FieldKind.File ? Repository.Reference(cell.Text) : cell.Text;
            return $"{input.Name}={value}{input.Unit.Symbol}";
        }
    }

    public string? Text(string column) => values.Text(FieldOf(column));

    private Field FieldOf(string column) => solver.Declaration.Fields.Single(field => field.Column == column);
}
