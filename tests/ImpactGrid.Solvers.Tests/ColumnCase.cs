using System.Globalization;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests;

/// <summary>One case of a built-in solver, given and read by column name.</summary>
internal sealed class ColumnCase
{
    /// <param name="inputs">Such as <c>span_mm=800 support=fixed</c>. The last value of a column holds.</param>
    public ColumnCase(string solver, string inputs, Working? working = null)
        : this(SolverCatalog.BuiltIn.Require(solver), inputs, working) { }

    public ColumnCase(Solver solver, string inputs, Working? working = null)
    {
        Solver = solver;
        Given = new Case(Solver.Declaration.Fields.Count);
        foreach (var pair in inputs.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(input => input.Split('=')))
        {
            var field = FieldOf(pair[0]);
            Given[field] =
                field.Kind == FieldKind.Choice
                    ? field.Choices.ToList().IndexOf(pair[1])
                    : double.Parse(pair[1], CultureInfo.InvariantCulture);
        }

        Values = new Case(Given.Numbers.Length);
        Run(working);
    }

    public Solver Solver { get; }

    public Case Given { get; }

    public Case Values { get; }

    public string? UnsolvedReason => Values.UnsolvedReason;

    public string Warnings =>
        string.Join(
            ' ',
            Solver.Declaration.Warnings.Where(warning => warning.IsIn(Values.Warnings)).Select(warning => warning.Name)
        );

    public double this[string column] => Values[FieldOf(column)];

    /// <summary>Solves the given inputs again.</summary>
    public void Run(Working? working = null)
    {
        Values.Reset(Given);
        Solver.Run(Values, SolveContext.Empty, working);
    }

    private Field FieldOf(string column) => Solver.Declaration.Fields.Single(field => field.Column == column);
}
