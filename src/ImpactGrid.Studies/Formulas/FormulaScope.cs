using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// Reads formulas over the fields that are declared when it is made. Problems are thrown as
/// <see cref="BadInputException"/> with no place.
/// </summary>
internal sealed class FormulaScope
{
    private readonly Declaration declaration;
    private readonly OwnNames ownNames;
    private readonly Field[] fields;
    private readonly Operand[] operands;
    private readonly Symbol[] symbols;
    private readonly SymbolTable everything;

    /// <param name="labels">The design's own columns.</param>
    /// <param name="hasValue">Whether an input that is also an output is given or derived; by default it is.</param>
    public FormulaScope(
        Declaration declaration,
        OwnNames ownNames,
        IEnumerable<Field>? labels = null,
        Func<Field, bool>? hasValue = null
    )
    {
        (this.declaration, this.ownNames) = (declaration, ownNames);
        fields = [.. declaration.Fields, .. labels ?? []];
        bool IsKnownBeforeSolving(Field field) =>
            !field.IsOutput || (field.IsInput && (hasValue?.Invoke(field) ?? true));
        operands = [.. fields.Select(field => OperandOf(field, IsKnownBeforeSolving(field)))];
        var slots = fields.DistinctBy(field => field.Column).ToDictionary(field => field.Column, field => field.Slot);
        symbols =
        [
            .. fields.Select(field =>
                operands[field.Slot].ToSymbol(column => slots[column]) with
                {
                    HoldsPosition = field.Kind == FieldKind.Choice,
                }
            ),
        ];
        everything = new SymbolTable(symbols);
    }

    /// <summary>The symbols for a formula that is evaluated before its case is solved.</summary>
    private SymbolTable Inputs =>
        field ??= new SymbolTable(symbols)
        {
            Refusal = symbol =>
                operands[symbol.Slot].IsInput
                    ? null
                    : $"Expected an input or a variable, but {symbol.Name} is an output, which is known only after "
                        + "the case is solved.",
        };

    /// <summary>A field by its name or its column's.</summary>
    public Field Require(string name) =>
        new PlainComparison(everything, ownNames.Contains).Find(name) is { } symbol
            ? Use([symbol])[0]
            : throw new BadInputException(
                $"{Suggestion.Quote(name)} is not an input or an output. "
                    + Suggestion.For(name, fields.Select(field => field.Name))
            );

    public Field[] FieldsOf(Formula formula) => [.. formula.Symbols.Select(symbol => fields[symbol.Slot])];

    /// <summary>The field of text that a formula passes on, or null if it gives a number.</summary>
    public Field? TextFieldOf(string text) =>
        Formula.TextPassedOnBy(text, everything) is { } symbol ? fields[symbol.Slot] : null;

    /// <summary>A formula over inputs and variables that gives a value to this input.</summary>
    public Formula ForInput(string text, Field input) =>
        Read(text, () =>
            operands[input.Slot].Vocabulary is { } words
                ? Formula.ReadText(text, Inputs, words)
                : Formula.ReadNumber(text, Inputs, input.Unit.Symbol, input.Name)
        );

    /// <summary>The unit that suits a formula over inputs and variables.</summary>
    public string UnitOf(string text) => Read(text, () => Formula.ReadNumber(text, Inputs, unit: null)).Unit;

    /// <param name="unit">Empty for a plain number.</param>
    public Formula ForOutput(string text, string name, string unit) =>
        Read(text, () => Formula.ReadNumber(text, everything, unit, unit.Length == 0 ? null : $"{name} in {unit}"));

    public ColumnFormula ReadNumber(string text, bool aggregates)
    {
        var formula = Read(text, () => Formula.ReadNumber(text, TableFor(aggregates), unit: null));
        return new ColumnFormula(formula.Text, formula.Unit, OperandsOf(formula));
    }

    public Condition ReadCondition(string text, bool aggregates = false, bool inputsOnly = false)
    {
        var table = inputsOnly ? Inputs : TableFor(aggregates);
        if (new PlainComparison(everything, ownNames.Contains).Read(text) is { } plain)
        {
            var compiled = plain.Compile(everything);
            Use(compiled.Symbols);
            var refusal = compiled.Symbols.Select(symbol => table.Refusal?.Invoke(symbol)).OfType<string>();
            return refusal.Any()
                ? throw new BadInputException(refusal.First())
                : plain with
                {
                    Operands = OperandsOf(compiled),
                    EmptyIsInfinite = fields[compiled.Symbols[0].Slot].EmptyIsInfinite,
                };
        }

        var formula = Read(text, () => Formula.ReadCondition(text, table));
        var named = OperandsOf(formula);
        var lead = named.Find(operand => !operand.IsInput) ?? named[0];
        var direction = IsMetByLowValuesOf(everything.Find(lead.Column)!, formula)
            ? Comparison.Less
            : Comparison.Greater;
        return new Condition(text.Trim(), lead.Column, direction) { Operands = named };
    }

    public CaseTest TestOf(Condition condition) => new(condition.Compile(everything));

    private SymbolTable TableFor(bool aggregates) =>
        aggregates ? new SymbolTable(symbols) { FirstAggregateSlot = symbols.Length } : everything;

    private Formula Read(string text, Func<Formula> read)
    {
        ownNames.RequireReadable(Formula.NamesIn(text));
        var formula = read();
        Use(formula.Symbols);
        return formula;
    }

    private Field[] Use(IEnumerable<Symbol> named)
    {
        Field[] used = [.. named.Select(symbol => fields[symbol.Slot])];
        ownNames.Used.UnionWith(used);
        return used;
    }

    /// <summary>The columns that it names, and those that tell where one of them is unbounded.</summary>
    private List<Operand> OperandsOf(Formula formula)
    {
        var witnesses = formula.Symbols.Select(symbol => symbol.Unbounded?.WitnessSlot).OfType<int>();
        var slots = formula.Symbols.Select(symbol => symbol.Slot).Union(witnesses);
        return formula.Symbols.Count > 0
            ? [.. slots.Select(slot => operands[slot])]
            : throw new BadInputException("This names no input or output, so it is the same in every case. Name one.");
    }

    private Operand OperandOf(Field field, bool isKnownBeforeSolving)
    {
        var kind = field.Kind switch
        {
            FieldKind.Number or FieldKind.Integer => OperandKind.Number,
            FieldKind.Pipe => OperandKind.Pipe,
            _ => OperandKind.Text,
        };
        var isPartOfPipe = field.Name is "diameter" or "thickness" && declaration.Find("pipe")?.Kind == FieldKind.Pipe;
        return new Operand(field.Name, field.Column, field.Unit.Symbol, kind, isKnownBeforeSolving)
        {
            Alias = isPartOfPipe ? $"pipe.{field.Name}" : null,
            Words = field.Kind == FieldKind.Choice ? field.Choices : null,
            UnboundedWith = field.EmptyIsInfinite ? field.Column : field.InfiniteWith?.Column,
            UnboundedBelow = field.InfinityIsNegative,
        };
    }

    // Only a report's wording and shading depend on this, so one trial, with every other value at 1, is enough.
    private bool IsMetByLowValuesOf(Symbol lead, Formula formula)
    {
        var trial = new Slots(new double[symbols.Length + formula.Aggregates.Count], new string?[symbols.Length]);
        foreach (var symbol in symbols)
        {
            trial.Numbers[symbol.Slot] = symbol.HoldsPosition ? 0 : 1;
        }

        if (lead.Vocabulary is not null)
        {
            return false;
        }

        trial.Numbers[lead.Slot] = 1e-30;
        var low = formula.Test(trial).Margin;
        trial.Numbers[lead.Slot] = 1e30;
        return low > formula.Test(trial).Margin;
    }
}
