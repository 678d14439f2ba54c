using ImpactGrid.Inputs.Formulas.Parsing;
using ImpactGrid.Inputs.Formulas.Terms;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>Checks the calls of probability, mean, std and quantile, and gives each a slot for its value.</summary>
internal sealed class AggregateReader(FormulaText source, SymbolTable symbols, bool areAllowed)
{
    public List<Aggregate> Found { get; } = [];

    /// <summary>Null for any other function.</summary>
    public Amount? Read(CallSyntax call)
    {
        if (!Enum.TryParse<AggregateKind>(call.Function, ignoreCase: true, out var kind))
        {
            return null;
        }

        if (!areAllowed || symbols.FirstAggregateSlot is not { } firstSlot)
        {
            throw source.Problem(
                call.Place,
                $"Expected a value of one case, but {call.Function} is a statistic of many. It serves in the "
                    + "objectives and constraints of optimize, and not inside another statistic."
            );
        }

        if (call.Arguments.Count != (kind == AggregateKind.Quantile ? 2 : 1))
        {
            var form = kind == AggregateKind.Quantile ? "a value and a level, as in quantile(dent, 95%)" : "one value";
            throw source.Problem(call.Place, $"Expected {form} for {call.Function}.");
        }

        var checker = new Checker(source, symbols, allowsAggregates: false);
        var argument =
            kind == AggregateKind.Probability
                ? Formula.OfCondition(checker, call.Arguments[0])
                : Formula.OfNumber(checker, call.Arguments[0], unit: null, reason: "");
        var level = kind == AggregateKind.Quantile ? LevelOf(call.Arguments[1]) : double.NaN;
        var aggregate = new Aggregate(kind, source[call.Place], argument, level, firstSlot + Found.Count);
        Found.Add(aggregate);
        return new Amount(new StoredNumber(aggregate.Slot), ScaledUnit.Of(argument.Unit));
    }

    private double LevelOf(Syntax syntax) =>
        new Checker(source, symbols, allowsAggregates: false).Result(syntax, "", " as a level").Term
            is Constant { Value: > 0 and < 1 } level
            ? level.Value
            : throw source.Problem(syntax.Place, "Expected a level between 0 and 1, such as 95%.");
}
