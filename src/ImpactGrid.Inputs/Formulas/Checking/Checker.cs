using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas.Parsing;
using ImpactGrid.Inputs.Formulas.Terms;

namespace ImpactGrid.Inputs.Formulas.Checking;

/// <summary>
/// Looks up the names of one formula, proves its units, and turns it into terms that can be evaluated.
/// </summary>
internal sealed class Checker
{
    private readonly SymbolTable symbols;
    private readonly UnitRules units;
    private readonly Arithmetic arithmetic;
    private readonly AggregateReader aggregates;

    /// <param name="allowsAggregates">False inside an aggregate, whatever the symbols allow.</param>
    public Checker(FormulaText source, SymbolTable symbols, bool allowsAggregates = true)
    {
        (Source, this.symbols) = (source, symbols);
        units = new UnitRules(source, symbols);
        arithmetic = new Arithmetic(source, units, Number);
        aggregates = new AggregateReader(source, symbols, allowsAggregates);
    }

    public FormulaText Source { get; }

    /// <summary>The symbols that are named outside an aggregate.</summary>
    public List<Symbol> Named { get; } = [];

    public IReadOnlyList<Aggregate> Aggregates => aggregates.Found;

    /// <summary>The whole of a formula that gives a number.</summary>
    /// <param name="unit">The unit of the result; null to choose one that suits it.</param>
    /// <param name="reason">Words for a message that follow the expected kind, such as " for span".</param>
    public (NumberTerm Term, string Unit) Result(Syntax syntax, string? unit, string reason)
    {
        var amount = Number(syntax);
        List<string> written =
        [
            .. Named.Select(symbol => symbol.Unit),
            .. Aggregates.Select(aggregate => aggregate.Argument.Unit),
            .. units.Quantities.Select(quantity => quantity.Unit),
        ];
        var suited = amount.Unit.SymbolForResult(written);
        unit ??= suited ?? throw Source.Problem(syntax.Place, $"No unit fits the result, which is {amount.Dimension}.");
        var target = ScaledUnit.Of(unit);
        var cure = unit == "" && reason == "" && suited is not null ? $"Give it a unit, as in unit: {suited}." : null;
        units.Require(syntax, amount, target.Dimension, reason, cure);
        return (amount.Settled(target).Term, unit);
    }

    public ConditionTerm Condition(Syntax syntax) =>
        syntax switch
        {
            ComparisonSyntax chain => Chain(chain),
            UnarySyntax { Operator: "not" } not => new Negation(Condition(not.Operand)),
            BinarySyntax { Operator: "and" or "or" } both => new Junction(
                Condition(both.Left),
                Condition(both.Right),
                decisive: both.Operator == "or"
            ),
            _ => throw Source.Problem(syntax.Place, "Expected a comparison, such as utilization > 1."),
        };

    /// <summary>Where text is expected, anything but a name of text is a word, with or without quotes.</summary>
    public TextTerm Text(Syntax syntax, Vocabulary expected)
    {
        if (syntax is CallSyntax { Function: "if" } call)
        {
            var (condition, then, otherwise) = BranchesOf(call);
            return new ChosenText(condition, Text(then, expected), Text(otherwise, expected));
        }

        if (syntax is NameSyntax name && symbols.Find(name.Name) is { Vocabulary: { } own } && !IsWord(name, expected))
        {
            // Spelling each word that the name can hold refuses those that do not fit here.
            foreach (var word in own.Words)
            {
                Source.At(syntax.Place, () => expected.Spell(word));
            }

            return StoredText.For(Mention(name));
        }

        var written = syntax switch
        {
            WordSyntax word => word.Word,
            NameSyntax bare => bare.Name,
            _ => Source[syntax.Place],
        };
        return new Word(Source.At(syntax.Place, () => expected.Spell(written)));
    }

    private static bool IsWord(NameSyntax name, Vocabulary vocabulary) => vocabulary.Words.Contains(name.Name);

    private Amount Number(Syntax syntax)
    {
        var amount = syntax switch
        {
            NumberSyntax number => Literal(number),
            NameSyntax name => ValueOf(name),
            CallSyntax { Function: "if" } call => Chosen(call),
            CallSyntax call => aggregates.Read(call) ?? arithmetic.Apply(call),
            UnarySyntax { Operator: not "not" } signed => arithmetic.Apply(signed),
            BinarySyntax { Operator: not ("and" or "or") } binary => arithmetic.Apply(binary),
            WordSyntax => throw Source.Problem(syntax.Place, "Expected a number, but this is text."),
            _ => throw Source.Problem(
                syntax.Place,
                "Expected a number, but this is a condition. For 1 or 0, write if(condition, 1, 0)."
            ),
        };
        return amount.Term is Constant constant && !double.IsFinite(constant.Value)
            ? throw Source.Problem(syntax.Place, "Expected a finite number, but this has no finite value.")
            : amount;
    }

    private Amount Literal(NumberSyntax number)
    {
        if (number.Unit.Length > 0)
        {
            units.Quantities.Add(number);
        }

        return new Amount(new Constant(number.Value), ScaledUnit.Of(number.Unit));
    }

    private Amount ValueOf(NameSyntax name)
    {
        if (name.Name.ToLowerInvariant() is "pi" or "π" && symbols.Find(name.Name) is null)
        {
            return new Amount(new Constant(Math.PI), ScaledUnit.None);
        }

        var symbol = Mention(name);
        return symbol.Vocabulary is null
            ? new Amount(StoredNumber.For(symbol), ScaledUnit.Of(symbol.Unit))
            : throw Source.Problem(name.Place, $"Expected a number, but {symbol.Name} holds text.");
    }

    private Symbol Mention(NameSyntax name)
    {
        if (symbols.Find(name.Name) is not { } symbol)
        {
            var known = symbols.All.Where(each => symbols.Refusal?.Invoke(each) is null).Select(each => each.Name);
            throw Source.Problem(
                name.Place,
                $"{Suggestion.Quote(name.Name)} is not an input, a variable or an output. "
                    + (known.Any() ? Suggestion.For(name.Name, known) : "Give it a value under variables.")
            );
        }

        Named.Add(symbol);
        return symbols.Refusal?.Invoke(symbol) is { } refusal ? throw Source.Problem(name.Place, refusal) : symbol;
    }

    private (ConditionTerm Condition, Syntax Then, Syntax Otherwise) BranchesOf(CallSyntax call) =>
        call.Arguments is [var condition, var then, var otherwise]
            ? (Condition(condition), then, otherwise)
            : throw Source.Problem(call.Place, "Expected three parts, as in if(condition, then, otherwise).");

    private Amount Chosen(CallSyntax call)
    {
        var (condition, thenSyntax, otherwiseSyntax) = BranchesOf(call);
        var (then, otherwise) = (Number(thenSyntax), Number(otherwiseSyntax));
        var unit = units.Match(thenSyntax, then, otherwiseSyntax, otherwise);
        return new Amount(new ChosenNumber(condition, then.In(unit).Term, otherwise.In(unit).Term), unit);
    }

    private ConditionTerm Chain(ComparisonSyntax chain)
    {
        var isOrdered =
            chain.Comparisons.All(each => each is Comparison.Less or Comparison.LessOrEqual)
            || chain.Comparisons.All(each => each is Comparison.Greater or Comparison.GreaterOrEqual);

        // The middle of a chain is checked and evaluated twice. Were it to hold a chain itself, the work would double
        // with each level.
        var isPlain = chain.Sides.Skip(1).SkipLast(1).All(side => !HoldsComparison(side));
        if (chain.Comparisons.Count > 1 && !(isOrdered && isPlain))
        {
            throw Source.Problem(chain.Place, "Expected one comparison, or a range as in 1 m < span < 2 m. Use and.");
        }

        return chain
            .Comparisons.Select((comparison, at) => Compare(chain.Sides[at], comparison, chain.Sides[at + 1]))
            .Aggregate((all, next) => new Junction(all, next, decisive: false));
    }

    private static bool HoldsComparison(Syntax syntax) =>
        syntax is ComparisonSyntax || syntax.Parts.Any(HoldsComparison);

    private ConditionTerm Compare(Syntax leftSyntax, Comparison comparison, Syntax rightSyntax)
    {
        if ((TextNamedBy(leftSyntax) ?? TextNamedBy(rightSyntax)) is { } text)
        {
            return comparison is Comparison.Equal or Comparison.NotEqual
                ? new TextComparison(Side(leftSyntax, rightSyntax), comparison, Side(rightSyntax, leftSyntax))
                : throw Source.Problem(
                    leftSyntax.Place.Through(rightSyntax.Place),
                    $"{text.Name} holds text, which has no order. Compare it with == or !=."
                );

            // Two names may hold different sets of words, so only a written word is held to the other side's.
            TextTerm Side(Syntax side, Syntax other) =>
                side is NameSyntax name && TextNamedBy(name) is not null
                    ? StoredText.For(Mention(name))
                    : Text(side, (TextNamedBy(other) ?? text).Vocabulary!);
        }

        var left = SideOf(leftSyntax, rightSyntax);
        var right = SideOf(rightSyntax, leftSyntax);
        var unit = units.Match(leftSyntax, left, rightSyntax, right);
        return new NumberComparison(left.Settled(unit).Term, comparison, right.Settled(unit).Term);
    }

    public Symbol? TextNamedBy(Syntax syntax) =>
        syntax switch
        {
            NameSyntax name when symbols.Find(name.Name) is { Vocabulary: not null } symbol => symbol,
            CallSyntax { Function: "if", Arguments: [_, var then, var other] } => TextNamedBy(then)
                ?? TextNamedBy(other),
            _ => null,
        };

    /// <summary>One side of a comparison. A plain number against a name can take its unit from that name.</summary>
    private Amount SideOf(Syntax side, Syntax otherSide)
    {
        var amount = Number(side);
        if (
            !UnitRules.IsPlainNumber(side)
            || otherSide is not NameSyntax name
            || symbols.Find(name.Name) is not { } symbol
        )
        {
            return amount;
        }

        // A column's name says its unit, so dent_mm > 50 is complete.
        var unit = ScaledUnit.Of(symbol.Unit);
        if (Typography.Key(name.Name) == Typography.Key(symbol.Column))
        {
            return amount with { Unit = unit };
        }

        // Against a value in percent, 5 could mean 5% or 500%, and the dimensions would not tell.
        return unit.Dimension.IsNone && unit.Size != 1 && !amount.IsPlainZero
            ? throw Source.Problem(
                side.Place,
                $"{Source[side.Place]} needs a unit, since {symbol.Name} is in {symbol.Unit}."
            )
            : amount;
    }
}
