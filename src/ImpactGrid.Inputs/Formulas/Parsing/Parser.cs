using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Inputs.Formulas.Parsing;

/// <summary>
/// Reads a formula by recursive descent. From the loosest to the tightest, the levels are or, and, not, comparisons,
/// sums, products, signs and powers.
/// </summary>
internal sealed class Parser
{
    private readonly FormulaText source;
    private readonly Lexer lexer;
    private Token next;
    private int depth;

    private Parser(FormulaText source)
    {
        this.source = source;
        lexer = new Lexer(source);
        next = lexer.Next();
    }

    private bool IsAtEnd => next is { Sign: "", Operand: null };

    public static Syntax Parse(FormulaText source)
    {
        var parser = new Parser(source);
        var whole = parser.Or();
        return parser.IsAtEnd ? whole : throw parser.Expected("an operator or the end of the formula");
    }

    private Syntax Or() => LeftToRight(And, "or");

    private Syntax And() => LeftToRight(Not, "and");

    private Syntax Not() => next.Sign == "not" ? Prefixed(Not) : Compared();

    private Syntax Compared()
    {
        List<Syntax> sides = [Sum()];
        List<Comparison> comparisons = [];
        while (Comparisons.Parse(next.Sign) is { } comparison)
        {
            Advance();
            comparisons.Add(comparison);
            sides.Add(Sum());
        }

        return sides.Count == 1
            ? sides[0]
            : new ComparisonSyntax(sides[0].Place.Through(sides[^1].Place), sides, comparisons);
    }

    private Syntax Sum() => LeftToRight(Product, "+", "-");

    private Syntax Product() => LeftToRight(Signed, "*", "/");

    private Syntax Signed() => next.Sign is "-" or "+" ? Prefixed(Signed) : Power();

    private Syntax Power()
    {
        var basis = Operand();
        if (next.Sign != "^")
        {
            return basis;
        }

        Advance();
        var exponent = Nested(Signed);
        return new BinarySyntax(basis.Place.Through(exponent.Place), basis, "^", exponent);
    }

    private Syntax Operand()
    {
        if (next.Sign == "(")
        {
            var opening = Advance();
            var inner = Nested(Or);
            return inner with { Place = opening.Place.Through(Close("an operator or a closing bracket")) };
        }

        var operand = next.Operand ?? throw Expected("a number, a name or an opening bracket");
        Advance();
        return operand is NameSyntax function && next.Sign == "(" ? Call(function) : operand;
    }

    private CallSyntax Call(NameSyntax function)
    {
        List<Syntax> arguments = [];
        do
        {
            Advance();
            arguments.Add(Nested(Or));
        } while (next.Sign == ",");

        var place = function.Place.Through(Close("an operator, a comma or a closing bracket"));
        return new CallSyntax(place, function.Name.ToLowerInvariant(), arguments);
    }

    private Syntax LeftToRight(Func<Syntax> operand, params string[] operators)
    {
        var left = operand();
        while (operators.Contains(next.Sign))
        {
            var sign = Advance().Sign;
            var right = operand();
            left = new BinarySyntax(left.Place.Through(right.Place), left, sign, right);
        }

        return left;
    }

    private UnarySyntax Prefixed(Func<Syntax> read)
    {
        var sign = Advance();
        var operand = Nested(read);
        return new UnarySyntax(sign.Place.Through(operand.Place), sign.Sign, operand);
    }

    private Syntax Nested(Func<Syntax> read)
    {
        if (++depth > Formula.MaxDepth)
        {
            throw source.Problem(
                next.Place,
                $"The formula is nested more than {Formula.MaxDepth} deep, which is the limit. "
                    + "Give parts of it names of their own, under variables or outputs."
            );
        }

        var inner = read();
        depth--;
        return inner;
    }

    private Place Close(string expected) => next.Sign == ")" ? Advance().Place : throw Expected(expected);

    private Token Advance()
    {
        var taken = next;
        next = lexer.Next();
        return taken;
    }

    private BadInputException Expected(string what)
    {
        var found = IsAtEnd ? "the formula ends" : $"found {Suggestion.Quote(source[next.Place])}";
        return source.Problem(next.Place, $"Expected {what}, but {found}.");
    }
}
