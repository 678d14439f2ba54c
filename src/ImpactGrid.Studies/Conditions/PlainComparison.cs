using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Studies.Conditions;

/// <summary>
/// Recognizes a condition that is just one name against one value or name. Nothing else can follow the value there, so
/// it may be spelled as freely as a parameter's: <c>Yield Stress > 235 N / mm2</c>, or <c>pipe == φ500×9</c>.
/// </summary>
/// <param name="isOwnName">Whether a name is one of the study's variables or outputs.</param>
internal sealed partial class PlainComparison(SymbolTable symbols, Func<string, bool> isOwnName)
{
    /// <summary>Null for any other text, right or wrong. That is then read as a whole formula.</summary>
    public Condition? Read(string text)
    {
        var parts = Sign().Split(text).Select(part => part.Trim()).ToArray();
        if (
            parts is not [{ Length: > 0 } left, var sign, { Length: > 0 } right]
            || Comparisons.Parse(Typography.Fold(sign)) is not { } comparison
        )
        {
            return null;
        }

        if (Find(left) is null && Find(right) is { } named)
        {
            if (Numeral.StartsWithNumber(left) || named.Vocabulary is not null)
            {
                (left, right, comparison) = (right, left, comparison.Mirrored());
            }
        }

        try
        {
            return Find(left) is { } symbol
                ? WithRightSide(new Condition(text.Trim(), symbol.Column, comparison), symbol, left, right)
                : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>Only a whole name counts: the key of <c>-dent</c> is dent too, and the sign must not be lost.</summary>
    public Symbol? Find(string name)
    {
        var symbol = symbols.Find(name);
        var isExact = symbol?.Name == name || symbol?.Column == name;
        return isExact || Words().IsMatch(Typography.Fold(name)) ? symbol : null;
    }

    private Condition? WithRightSide(Condition condition, Symbol symbol, string left, string right)
    {
        if (symbol.Vocabulary is { } vocabulary)
        {
            var word = right is ['"', .., '"'] or ['\'', .., '\''] ? right[1..^1] : right;
            var isEquality = condition.Comparison is Comparison.Equal or Comparison.NotEqual;
            return isEquality && !isOwnName(right) ? condition with { Word = vocabulary.Spell(word) } : null;
        }

        if (Numeral.StartsWithNumber(right))
        {
            // In 3 m / h, an h that the study defines is not an hour.
            if (SpacedOperand().Matches(Typography.Fold(right)).Any(match => isOwnName(match.Groups["name"].Value)))
            {
                return null;
            }

            // A column's name says its unit, so dent_mm > 50 is complete.
            var implied = Typography.Key(left) == Typography.Key(symbol.Column) ? Conversion.Identity : null;
            return condition with { Limit = Quantity.Parse(right, Unit.Of(symbol.Unit), implied) };
        }

        return Find(right) is { Vocabulary: null } other && other.Unit == symbol.Unit
            ? condition with
            {
                OtherColumn = other.Column,
            }
            : null;
    }

    [GeneratedRegex("([<>=!＜＞＝！≤≥≦≧≠]+)")]
    private static partial Regex Sign();

    [GeneratedRegex(@"^\w+(?:[ .]\w+)*$")]
    private static partial Regex Words();

    [GeneratedRegex(@"(?:[-*/×] +| [-*/×]|[0-9][*/]|-)\(?(?<name>\p{L}\w*)")]
    private static partial Regex SpacedOperand();
}
