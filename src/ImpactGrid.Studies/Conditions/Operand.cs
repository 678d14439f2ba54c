using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Studies.Conditions;

public enum OperandKind
{
    Number,
    Text,
    Pipe,
}

/// <summary>
/// A column that a formula reads, with all that is needed to read the formula again without its solver. It is stored
/// with the run, so its names are part of the database format.
/// </summary>
/// <param name="IsInput">Whether a case has the value before it is solved.</param>
public sealed record Operand(string Name, string Column, string Unit, OperandKind Kind, bool IsInput)
{
    /// <summary>As in <see cref="Symbol.Alias"/>.</summary>
    public string? Alias { get; init; }

    /// <summary>The words of a choice; null for anything else.</summary>
    public IReadOnlyList<string>? Words { get; init; }

    /// <summary>An empty value is unbounded where this column, which may be its own, is empty too.</summary>
    public string? UnboundedWith { get; init; }

    /// <summary>Whether an unbounded value is below every limit instead of above.</summary>
    public bool UnboundedBelow { get; init; }

    /// <summary>Null for a number.</summary>
    internal Vocabulary? Vocabulary => Kind == OperandKind.Number ? null : new Vocabulary(Words ?? [], Spell);

    /// <param name="slotOf">Gives the slot of a column.</param>
    internal Symbol ToSymbol(Func<string, int> slotOf) =>
        new(Name, Column, Unit, slotOf(Column))
        {
            Alias = Alias,
            Vocabulary = Vocabulary,
            Unbounded = UnboundedWith is null
                ? null
                : new Unbounded(
                    slotOf(UnboundedWith),
                    UnboundedBelow ? double.NegativeInfinity : double.PositiveInfinity
                ),
        };

    private string Spell(string text)
    {
        if (Kind == OperandKind.Pipe)
        {
            return PipeSize.Parse(text).ToString();
        }

        if (Words is null)
        {
            return text;
        }

        var index = Typography.IndexOfWord(Words, text);
        return index >= 0
            ? Words[index]
            : throw new BadInputException(
                $"{Suggestion.Quote(text)} is not a value of {Name}. {Suggestion.For(text, Words)}"
            );
    }
}
