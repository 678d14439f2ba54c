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

    private NumberTerm? number;
    private TextTerm? text;
    private ConditionTerm? condition;

    private Formula(string written, IReadOnlyList<Symbol> symbols) => (Text, Symbols) = (written, symbols);

    private Formula(Checker checker, Syntax syntax)
    {
        Text = checker.Source[syntax.Place];
        Aggregates = checker.Aggregates;
        var inAggregates = Aggregates.SelectMany(aggregate => aggregate.Argument.Symbols);
        Symbols = [.. checker.Named.Concat(inAggregates).Distinct()];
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
    public static List<string> NamesIn(string written) =>
        [.. NamesOf(new FormulaText(written)).Select(name => name.Name).Distinct()];

    /// <summary>A formula's text with each name and bare word replaced.</summary>
    public static string ReplaceNames(string written, Func<string, string> replace)
    {
        var source = new FormulaText(written);
        var (replaced, position) = (new StringBuilder(), 0);
        foreach (var name in NamesOf(source))
        {
            replaced.Append(source.Text, position, name.Place.Start - position).Append(replace(name.Name));
            position = name.Place.End;
        }

        return replaced.Append(source.Text.AsSpan(position)).ToString();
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

    /// <summary>From left to right.</summary>
    private static List<NameSyntax> NamesOf(FormulaText source)
    {
        var names = new List<NameSyntax>();
        Collect(Parser.Parse(source));
        return names;

        void Collect(Syntax syntax)
        {
            if (syntax is NameSyntax name)
            {
                names.Add(name);
            }

            foreach (var part in syntax.Parts)
            {
                Collect(part);
            }
        }
    }
}
