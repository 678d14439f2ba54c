using System.Text.Json.Serialization;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Conditions;

/// <summary>
/// A formula that holds or does not, as it is stored with a run. A plain one, such as <c>collapse_load >= 600 kN</c>,
/// compares a column with a limit, another column or a word, and keeps those parts for reports to draw.
/// </summary>
/// <param name="Text">As the user wrote it.</param>
/// <param name="Column">The left side of a plain condition. Of any other, the first output that it names.</param>
/// <param name="Comparison">
/// Of a condition that is not plain, only whether low or high values of the column meet it.
/// </param>
/// <param name="Limit">The right side, in the unit of <paramref name="Column"/>.</param>
/// <param name="OtherColumn">The right side, where it is a column in the same unit.</param>
/// <param name="Word">The right side, where the column holds text.</param>
public sealed record Condition(
    string Text,
    string Column,
    Comparison Comparison,
    double? Limit = null,
    string? OtherColumn = null,
    string? Word = null
)
{
    /// <summary>Null only in a run from version 0.1.0, whose conditions are all plain.</summary>
    public IReadOnlyList<Operand>? Operands { get; init; }

    /// <summary>
    /// Whether an empty left side is over every limit. Version 0.1.0 stored this in place of operands.
    /// </summary>
    public bool EmptyIsInfinite { get; init; }

    [JsonIgnore]
    public bool IsPlain => Limit is not null || OtherColumn is not null || Word is not null;

    /// <summary>The names of all the columns that it reads.</summary>
    [JsonIgnore]
    public IEnumerable<string> Columns => AllOperands.Select(operand => operand.Column);

    /// <summary>Whether it can be judged without solving.</summary>
    [JsonIgnore]
    public bool InputsOnly => AllOperands.All(operand => operand.IsInput);

    private IReadOnlyList<Operand> AllOperands => Operands ?? [.. OperandsOfPlainParts()];

    /// <param name="numbers">The rows of a numeric column, by its name.</param>
    /// <param name="texts">The rows of a text column.</param>
    public FormulaRows Bind(Func<string, double[]> numbers, Func<string, string?[]> texts) =>
        new(AllOperands, Compile, numbers, texts);

    public FormulaRows Bind(RowBatch rows) => Bind(rows.NumbersOf, rows.TextsOf);

    /// <summary>
    /// The same condition with an output on its left side, if it compares an input with one, so that a report is about
    /// the output whichever was written first.
    /// </summary>
    internal Condition WithOutputFirst() =>
        OtherColumn is not null && AllOperands is [{ IsInput: true }, { IsInput: false }, ..]
            ? this with
            {
                Column = OtherColumn,
                Comparison = Comparison.Mirrored(),
                OtherColumn = Column,
            }
            : this;

    internal Formula Compile(SymbolTable symbols)
    {
        if (!IsPlain)
        {
            return Formula.ReadCondition(Text, symbols);
        }

        var left = symbols.Find(Column)!;
        if (Word is not null)
        {
            return Formula.Comparing(Text, left, Comparison, Word);
        }

        return OtherColumn is null
            ? Formula.Comparing(Text, left, Comparison, Limit!.Value)
            : Formula.Comparing(Text, left, Comparison, symbols.Find(OtherColumn)!);
    }

    private IEnumerable<Operand> OperandsOfPlainParts()
    {
        var kind = Word is null ? OperandKind.Number : OperandKind.Text;
        yield return new Operand(Column, Column, "", kind, IsInput: false)
        {
            UnboundedWith = EmptyIsInfinite ? Column : null,
        };
        if (OtherColumn is not null && OtherColumn != Column)
        {
            yield return new Operand(OtherColumn, OtherColumn, "", kind, IsInput: false);
        }
    }
}
