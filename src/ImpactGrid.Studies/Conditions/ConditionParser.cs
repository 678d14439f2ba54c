using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Studies.Conditions;

/// <summary>
/// Reads comparisons over these fields. Problems are thrown as <see cref="BadInputException"/> with no place.
/// </summary>
internal sealed partial class ConditionParser(IReadOnlyList<Field> fields)
{
    public Condition Parse(string text)
    {
        var parts = Operator().Split(text).Select(part => part.Trim()).ToArray();
        if (
            parts is not [{ Length: > 0 } left, var symbol, { Length: > 0 } right]
            || ComparisonOf(Typography.Fold(symbol)) is not { } comparison
        )
        {
            throw new BadInputException(
                $"{Suggestion.Quote(text)} is not one comparison. Write one like utilization > 1, with <, <=, >, >=, == or !=."
            );
        }

        if (Find(left) is null && Find(right) is not null && (Numeral.StartsWithNumber(left) || IsText(Find(right)!)))
        {
            (left, right, comparison) = (right, left, Mirror(comparison));
        }

        var field = Require(Numeral.StartsWithNumber(left) && Find(left) is null ? right : left);
        var condition = new Condition(text.Trim(), field.Column, comparison)
        {
            EmptyIsInfinite = field.EmptyIsInfinite,
        };
        if (IsText(field))
        {
            return comparison is Comparison.Equal or Comparison.NotEqual
                ? condition with
                {
                    Word = WordOf(field, right is ['"', .., '"'] or ['\'', .., '\''] ? right[1..^1] : right),
                }
                : throw new BadInputException(
                    $"{field.Name} holds text, which has no order. Compare it with == or !=."
                );
        }

        if (Numeral.StartsWithNumber(right))
        {
            // A column's name says its unit, so dent_mm > 50 is complete.
            var implied = Typography.Key(left) == Typography.Key(field.Column) ? Conversion.Identity : null;
            return condition with { Limit = Quantity.Parse(right, field.Unit, implied) };
        }

        var other = Require(right);
        return !IsText(other) && other.Unit.Symbol == field.Unit.Symbol
            ? condition with
            {
                OtherColumn = other.Column,
            }
            : throw new BadInputException(
                $"{field.Column} and {other.Column} are not numbers in the same unit. Compare with a value instead."
            );
    }

    /// <summary>A field by its name or its column's.</summary>
    public Field Require(string name) =>
        Find(name)
        ?? throw new BadInputException(
            $"{Suggestion.Quote(name)} is not an input or an output. {Suggestion.For(name, fields.Select(field => field.Name))}"
        );

    private static bool IsText(Field field) => field.HoldsText || field.Kind == FieldKind.Choice;

    private static string WordOf(Field field, string text) =>
        field.Kind switch
        {
            FieldKind.Pipe => PipeSize.Parse(text).ToString(),
            FieldKind.Choice => Typography.IndexOfWord(field.Choices, text) is >= 0 and var index
                ? field.Choices[index]
                : throw new BadInputException(
                    $"{Suggestion.Quote(text)} is not a value of {field.Name}. {Suggestion.For(text, field.Choices)}"
                ),
            _ => text,
        };

    private static Comparison? ComparisonOf(string symbol) =>
        symbol switch
        {
            "<" => Comparison.Less,
            "<=" => Comparison.LessOrEqual,
            ">" => Comparison.Greater,
            ">=" => Comparison.GreaterOrEqual,
            "=" or "==" => Comparison.Equal,
            "!=" or "<>" => Comparison.NotEqual,
            _ => null,
        };

    private static Comparison Mirror(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Comparison.Greater,
            Comparison.LessOrEqual => Comparison.GreaterOrEqual,
            Comparison.Greater => Comparison.Less,
            Comparison.GreaterOrEqual => Comparison.LessOrEqual,
            _ => comparison,
        };

    // Only a whole name counts: the key of "-dent" or "dent*" is dent too, and the sign must not be lost.
    private Field? Find(string name) =>
        fields.FirstOrDefault(field => field.Column == name)
        ?? fields.FirstOrDefault(field => field.Name == name)
        ?? (
            Name().IsMatch(Typography.Fold(name))
                ? fields.FirstOrDefault(field => Typography.IndexOfWord([field.Name, field.Column], name) >= 0)
                : null
        );

    [GeneratedRegex("([<>=!＜＞＝！≤≥≦≧≠]+)")]
    private static partial Regex Operator();

    [GeneratedRegex(@"^\w+(?: \w+)*$")]
    private static partial Regex Name();
}
