using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas.Checking;
using ImpactGrid.Inputs.Formulas.Parsing;
using ImpactGrid.Inputs.Formulas.Terms;

namespace ImpactGrid.Inputs.Formulas;

/// <summary>
/// A formula whose names and units have been checked. It gives a number, a text or a verdict, allocates nothing when it
/// is evaluated, and is safe to share between threads. Reading one throws a <see cref="BadInputException"/> that points
/// into the formula and names no file.
/// </summary>
public sealed class Formula
{
    public const int MaxLength = 2000;

    /// <summary>How deep brackets, calls, signs and powers can stand inside each other.</summary>
    public const int MaxDepth = 32;

    private readonly (Place Place, Symbol Symbol)[] mentions = [];
    private NumberTerm? number;
    private TextTerm? text;
    private ConditionTerm? condition;

    private Formula(string written, IReadOnlyList<Symbol> symbols) => (Text, Symbols) = (written, symbols);

    private Formula(Checker checker, Syntax syntax)
    {
        var start = syntax.Place.Start;
        Text = checker.Source[syntax.Place];
        Aggregates = checker.Aggregates;
        mentions =
        [
            .. checker
                .Mentions.DistinctBy(mention => mention.Place)
                .OrderBy(mention => mention.Place.Start)
                .Select(each => (new Place(each.Place.Start - start, each.Place.End - start), each.Symbol)),
        ];
        var inAggregates = Aggregates.SelectMany(aggregate => aggregate.Argument.Symbols);
        Symbols = [.. mentions.Select(mention => mention.Symbol).Concat(inAggregates).Distinct()];
    }

    /// <summary>In plain characters, and without a leading equals sign.</summary>
    public string Text { get; }

    /// <summary>The unit of the number that it gives; otherwise empty.</summary>
    public string Unit { get; private init; } = "";

    /// <summary>All that it names, each once.</summary>
    public IReadOnlyList<Symbol> Symbols { get; }

    public IReadOnlyList<Aggregate> Aggregates { get; } = [];

    public bool IsCondition => condition is not null;

    /// <summary>How many comparisons a condition joins.</summary>
    public int ComparisonCount => condition?.Comparisons.Count ?? 0;

    /// <param name="unit">The unit that the result must convert to; null to choose one that suits it.</param>
    /// <param name="target">The name of what the formula sets, where that decides the unit.</param>
    public static Formula ReadNumber(string written, SymbolTable symbols, string? unit, string? target = null)
    {
        var source = new FormulaText(written);
        return OfNumber(
            new Checker(source, symbols),
            Parser.Parse(source),
            unit,
            target is null ? "" : $" for {target}"
        );
    }

    public static Formula ReadCondition(string written, SymbolTable symbols)
    {
        var source = new FormulaText(written);
        return OfCondition(new Checker(source, symbols), Parser.Parse(source));
    }

    public static Formula ReadText(string written, SymbolTable symbols, Vocabulary expected)
    {
        var source = new FormulaText(written);
        var (checker, syntax) = (new Checker(source, symbols), Parser.Parse(source));
        var term = checker.Text(syntax, expected);
        return new Formula(checker, syntax) { text = term };
    }

    /// <summary>A comparison of a number with a limit in its own unit.</summary>
    public static Formula Comparing(string written, Symbol left, Comparison comparison, double limit) =>
        new(written, [left])
        {
            condition = new NumberComparison(StoredNumber.For(left), comparison, new Constant(limit)),
        };

    /// <summary>A comparison of two numbers in the same unit.</summary>
    public static Formula Comparing(string written, Symbol left, Comparison comparison, Symbol right) =>
        new(written, [left, right])
        {
            condition = new NumberComparison(StoredNumber.For(left), comparison, StoredNumber.For(right)),
        };

    /// <summary>A comparison of a text with a word in its stored spelling.</summary>
    public static Formula Comparing(string written, Symbol left, Comparison comparison, string word) =>
        new(written, [left]) { condition = new TextComparison(StoredText.For(left), comparison, new Word(word)) };

    /// <summary>The names and bare words in a formula, found without checking what they stand for.</summary>
    public static List<string> NamesIn(string written)
    {
        var names = new List<string>();
        Collect(Parser.Parse(new FormulaText(written)));
        return [.. names.Distinct()];

        void Collect(Syntax syntax)
        {
            if (syntax is NameSyntax name)
            {
                names.Add(name.Name);
            }

            foreach (var part in syntax.Parts)
            {
                Collect(part);
            }
        }
    }

    /// <summary>The name of text that a formula gives, alone or through <c>if</c>; null if it gives a number.</summary>
    public static Symbol? TextPassedOnBy(string written, SymbolTable symbols)
    {
        var source = new FormulaText(written);
        return new Checker(source, symbols).TextNamedBy(Parser.Parse(source));
    }

    /// <summary>Whether this can name a variable or an output.</summary>
    public static bool IsName(string name) =>
        name.Length > 0
        && char.IsLetter(name[0])
        && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
        && !Lexer.IsKeyword(name)
        && !name.Equals("pi", StringComparison.OrdinalIgnoreCase);

    /// <summary>In <see cref="Unit"/>; NaN where a value that it needs is empty.</summary>
    public double NumberOf(in Slots slots) => number!.Of(slots);

    public string? TextOf(in Slots slots) => text!.Of(slots);

    /// <param name="scales">
    /// What to divide each comparison's difference by. Without them a margin is a share of the comparison's constant
    /// side, or of the larger side where both vary.
    /// </param>
    public Verdict Test(in Slots slots, ReadOnlySpan<double> scales = default) => condition!.Test(slots, scales);

    /// <summary>By how much one of the comparisons holds, in the unit of its sides.</summary>
    public double DifferenceOf(int comparison, in Slots slots) =>
        condition!.Comparisons[comparison].Test(slots, [1]).Margin;

    /// <summary>The formula's text with each name replaced.</summary>
    public string WithValues(Func<Symbol, string> show)
    {
        var (shown, position) = (new StringBuilder(), 0);
        foreach (var (place, symbol) in mentions)
        {
            shown.Append(Text, position, place.Start - position).Append(show(symbol));
            position = place.End;
        }

        return shown.Append(Text, position, Text.Length - position).ToString();
    }

    internal static Formula OfNumber(Checker checker, Syntax syntax, string? unit, string reason)
    {
        var result = checker.Result(syntax, unit, reason);
        return new Formula(checker, syntax) { number = result.Term, Unit = result.Unit };
    }

    internal static Formula OfCondition(Checker checker, Syntax syntax)
    {
        var term = checker.Condition(syntax);
        return new Formula(checker, syntax) { condition = term };
    }
}
