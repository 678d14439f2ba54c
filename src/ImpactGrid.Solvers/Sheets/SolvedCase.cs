using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Sheets;

/// <summary>One case with its working: all that a calculation sheet shows.</summary>
/// <param name="Given">The inputs that had a value before defaults and derivations filled in the rest.</param>
public sealed record SolvedCase(Solver Solver, Case Values, Working Working, IReadOnlySet<Field> Given)
{
    /// <summary>Those that have a value.</summary>
    public IEnumerable<Field> Inputs =>
        Solver.Declaration.Inputs.Where(input => Values.Has(input) && !input.IsIntermediate);

    public IEnumerable<Warning> Warnings => Solver.Declaration.Warnings.Where(warning => warning.IsIn(Values.Warnings));

    /// <param name="values">Holds the inputs, and receives the outputs.</param>
    public static SolvedCase Solve(Solver solver, Case values, SolveContext context)
    {
        var solved = new SolvedCase(
            solver,
            values,
            new Working(),
            solver.Declaration.Inputs.Where(values.Has).ToHashSet()
        );
        solver.Run(values, context, solved.Working);
        return solved;
    }

    /// <summary>Where an input's value came from: "given", "formula", "default" or "derived".</summary>
    public string OriginOf(Field input) =>
        Given.Contains(input) ? "given"
        : Working.Formulas.Exists(formula => formula.Name == input.Name) ? "formula"
        : input.Default == Values[input] || input.DefaultText is not null ? "default"
        : "derived";

    /// <summary>
    /// A field's value for reading, without its unit; null where it is empty. A given number keeps all its digits.
    /// </summary>
    public string? Show(Field field) =>
        !Values.Has(field)
            ? null
            : Values.Text(field) ?? Digits.Significant(Values[field], Given.Contains(field) ? 15 : 6);
}
