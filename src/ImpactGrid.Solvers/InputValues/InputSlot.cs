using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.InputValues;

/// <summary>
/// Reads what a user writes for one input and puts it into a case. Problems are thrown as
/// <see cref="BadInputException"/> with no place.
/// </summary>
public sealed class InputSlot(Declaration declaration, Field field)
{
    private readonly PipeParts? parts = declaration.PartsOf(field);

    public Field Field { get; } = field;

    /// <summary>The field itself, and for a pipe the diameter and the thickness too.</summary>
    public IReadOnlyList<Field> Sets => parts is null ? [Field] : [Field, parts.Diameter, parts.Thickness];

    /// <summary>Parses, checks the bounds and stores. For a file it stores only the name.</summary>
    public void Set(string text, Case values) => Apply(RequireWithinBounds(Parse(text)), values);

    /// <param name="implied">The unit of a bare number, where a heading or a <c>unit</c> key gives one.</param>
    public InputValue Parse(string text, Conversion? implied = null, MarkMeaning? meaning = null) =>
        Field.Kind switch
        {
            FieldKind.Number or FieldKind.Integer => FromNumber(Quantity.Parse(text, Field.Unit, implied, meaning)),
            FieldKind.Choice => Typography.IndexOfWord(Field.Choices, text) is >= 0 and var index
                ? new InputValue(index)
                : throw new BadInputException(
                    $"{Suggestion.Quote(text)} is not a choice. {Suggestion.For(text, Field.Choices)}"
                ),
            FieldKind.Pipe => InputValue.Of(PipeSize.Parse(text, meaning, implied)),
            FieldKind.File => new InputValue(double.NaN, text.Trim()),
            _ => new InputValue(double.NaN, text),
        };

    public InputValue FromNumber(double number) =>
        Field.Kind != FieldKind.Integer || double.IsInteger(number)
            ? new InputValue(number)
            : throw new BadInputException(
                $"{Quantity.Format(number, Field.Unit)} is not a whole number. Write one that is."
            );

    public InputValue RequireWithinBounds(InputValue value) =>
        Field.HoldsText || Field.Bounds.Contains(value.Number)
            ? value
            : throw new BadInputException(
                $"{Quantity.Format(value.Number, Field.Unit)} is out of range. "
                    + $"It must be {$"{Field.Bounds} {Field.Unit.Symbol}".TrimEnd()}."
            );

    /// <summary>Allocates nothing.</summary>
    public void Apply(in InputValue value, Case values)
    {
        values[Field] = value.Number;
        values.SetText(Field, value.Text);
        if (parts is not null)
        {
            (values[parts.Diameter], values[parts.Thickness]) = (value.Pipe.Diameter, value.Pipe.Thickness);
        }
    }
}
