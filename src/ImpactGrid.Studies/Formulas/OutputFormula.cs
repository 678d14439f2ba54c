using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Formulas;

/// <summary>An output that a study computes from a solved case.</summary>
internal sealed class OutputFormula(Field output, Formula formula, Field[] sources, StudyPlace place)
{
    private readonly string notFinite = $"the formula of {output.Name} has no finite value: {formula.Text}";

    public Field Field => output;

    public Formula Formula => formula;

    public IReadOnlyList<Field> Sources => sources;

    public StudyPlace Place => place;

    /// <summary>Checks the formula, and adds its output to the declaration.</summary>
    public static OutputFormula Declare(WrittenFormula written, Declaration declaration, OwnNames ownNames)
    {
        var (scope, unit) = (new FormulaScope(declaration, ownNames), written.Unit ?? Unit.None);
        var formula = scope.ForOutput(written.Text, written.Name, unit.Symbol);
        var sources = scope.FieldsOf(formula);
        var witness = sources
            .Select(source => source.EmptyIsInfinite ? source : source.InfiniteWith)
            .FirstOrDefault(each => each is not null);
        var limit = witness is null ? double.NaN : ValueWhenUnbounded(formula, declaration.Fields.Count);
        var output = new Field(written.Name, FieldKind.Number, unit, written.Label)
        {
            Optional = sources.Any(source => source.Optional),
            InfiniteWith = double.IsInfinity(limit) ? witness : null,
            InfinityIsNegative = double.IsNegativeInfinity(limit),
        };
        ownNames.Claim(output.Name, output.Column);
        return new OutputFormula(declaration.Output(output), formula, sources, written.Place);
    }

    /// <returns>Null, or the reason why the case counts as unsolved.</returns>
    public string? Apply(Case values)
    {
        var number = formula.NumberOf(new Slots(values.Numbers, values.Texts));
        if (double.IsFinite(number))
        {
            values[output] = number;
            return null;
        }

        return MayStayEmpty(number, values) ? null : notFinite;
    }

    /// <summary>
    /// A trial with every unbounded source empty and every other at 1. Each case is held to its sign.
    /// </summary>
    private static double ValueWhenUnbounded(Formula formula, int slots)
    {
        var trial = new Case(slots);
        foreach (var symbol in formula.Symbols.Where(symbol => symbol.Unbounded is null))
        {
            trial.Numbers[symbol.Slot] = symbol.HoldsPosition ? 0 : 1;
        }

        return formula.NumberOf(new Slots(trial.Numbers, trial.Texts));
    }

    // Where the solver leaves a value empty or unbounded, what follows from it is so too. Counting such a case as
    // unsolved would drop an overturned frame from the failures.
    private bool MayStayEmpty(double number, Case values)
    {
        if (output.InfiniteWith is { } witness && !values.Has(witness))
        {
            return output.InfinityIsNegative ? double.IsNegativeInfinity(number) : double.IsPositiveInfinity(number);
        }

        foreach (var source in sources)
        {
            if (double.IsNaN(number) && !values.Has(source))
            {
                return true;
            }
        }

        return false;
    }
}
