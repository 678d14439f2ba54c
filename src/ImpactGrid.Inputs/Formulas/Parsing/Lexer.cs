using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Formulas.Parsing;

/// <summary>An operator, a bracket, a comma or a keyword; or else a number, a name or a word.</summary>
/// <param name="Sign">In one spelling for each meaning; empty for an operand and at the end of the text.</param>
internal sealed record Token(Place Place, string Sign, Syntax? Operand = null);

/// <summary>Cuts a formula into tokens. Where a unit ends depends on the text alone, and not on any name.</summary>
internal sealed partial class Lexer(FormulaText source)
{
    private readonly string text = source.Text;
    private int position;

    public static bool IsKeyword(string word) => word.ToLowerInvariant() is "and" or "or" or "not";

    public Token Next()
    {
        while (position < text.Length && text[position] == ' ')
        {
            position++;
        }

        var start = position;
        if (start == text.Length)
        {
            return new Token(new Place(start, start), "");
        }

        if (Take(PipeSize()) is { } size)
        {
            return Operand(new WordSyntax(Since(start), size.Value));
        }

        if (Take(Number()) is { } number)
        {
            return Operand(ReadNumber(number));
        }

        if (Take(Name()) is { } name)
        {
            return IsKeyword(name.Value)
                ? new Token(Since(start), name.Value.ToLowerInvariant())
                : Operand(new NameSyntax(Since(start), name.Value));
        }

        if (Take(Quoted()) is { } quoted)
        {
            return Operand(new WordSyntax(Since(start), quoted.Value[1..^1]));
        }

        var sign = Take(Sign()) ?? throw source.Problem(new Place(start, start + 1), Unexpected(text[start]));
        return new Token(Since(start), Respell(sign.Value));
    }

    private static Token Operand(Syntax operand) => new(operand.Place, "", operand);

    private static string Respell(string sign) =>
        sign switch
        {
            "**" => "^",
            "×" => "*",
            "÷" => "/",
            _ => sign,
        };

    private static string Unexpected(char letter) =>
        letter switch
        {
            '"' or '\'' => "Expected a closing quote.",
            '&' => "Expected an operator. Write and for &.",
            '|' => "Expected an operator. Write or for |, and abs(x) for |x|.",
            '!' => "Expected an operator. Write not for !, or != for unequal.",
            _ => $"Expected a number, a name or an operator, but found {Suggestion.Quote(letter.ToString())}.",
        };

    private Place Since(int start) => new(start, position);

    private Match? Take(Regex pattern)
    {
        var match = pattern.Match(text, position);
        position += match.Length;
        return match.Success ? match : null;
    }

    private NumberSyntax ReadNumber(Match digits)
    {
        var start = digits.Index;
        if (Thousands().Match(text, start) is { Success: true } grouped)
        {
            throw source.Problem(
                new Place(start, start + grouped.Length),
                "This could be one number or two. Leave out a thousands separator, or put a space after the comma."
            );
        }

        var value = double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            throw source.Problem(Since(start), "The number is too large. Check its exponent.");
        }

        var unit = ReadUnit();
        if (unit.Length > 0 && text.AsSpan(position).TrimStart() is ['^', ..] or ['*', '*', ..])
        {
            throw source.Problem(
                Since(start),
                "The power after this could belong to the unit or to the whole value. Put the value in brackets."
            );
        }

        return new NumberSyntax(Since(start), value, unit);
    }

    private string ReadUnit()
    {
        // A word straight after a number can only be a unit, even one that is not known, such as a currency.
        var first = FirstUnit().Match(text, position);
        if (!first.Success || IsKeyword(first.Groups["unit"].Value))
        {
            return "";
        }

        position += first.Length;
        while (
            FurtherUnit().Match(text, position) is { Success: true } further
            && UnitParser.Parse(further.Groups["unit"].Value) is not null
        )
        {
            position += further.Length;
        }

        return text[first.Groups["unit"].Index..position];
    }

    [GeneratedRegex(@"\G(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\G[0-9]+(?:\.[0-9]+)?[xX][0-9]+(?:\.[0-9]+)?(?![\w.^])")]
    private static partial Regex PipeSize();

    [GeneratedRegex(@"\G[\p{L}_]\w*(?:\.\p{L}\w*)?")]
    private static partial Regex Name();

    [GeneratedRegex("""\G(?:"[^"]*"|'[^']*')""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\G(?:\*\*|<=|>=|==|!=|<>|[-+*/^(),<>=×÷])")]
    private static partial Regex Sign();

    [GeneratedRegex(@"\G *(?<unit>(?>[\p{L}\p{Sc}%°][\p{L}_]*)(?:(?:\^-?)?[1-9](?![0-9.]))?)")]
    private static partial Regex FirstUnit();

    // In 3 m/min(a, b) and 3 m/s_1, what follows the slash is a function or a name.
    [GeneratedRegex(@"\G[*/](?<unit>(?>[\p{L}%°]+(?:(?:\^-?)?[1-9](?![0-9.]))?))(?![\w.(])")]
    private static partial Regex FurtherUnit();
}
