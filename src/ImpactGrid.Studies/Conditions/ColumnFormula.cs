using System.Text.Json.Serialization;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Conditions;

/// <summary>A formula that gives a number from a run's columns, as it is stored with the run.</summary>
/// <param name="Unit">The unit of the number.</param>
public sealed record ColumnFormula(string Text, string Unit, IReadOnlyList<Operand> Operands)
{
    /// <summary>The names of all the columns that it reads.</summary>
    [JsonIgnore]
    public IEnumerable<string> Columns => Operands.Select(operand => operand.Column);

    /// <summary>Whether it can be computed without solving.</summary>
    [JsonIgnore]
    public bool InputsOnly => Operands.All(operand => operand.IsInput);

    /// <param name="numbers">The rows of a numeric column, by its name.</param>
    /// <param name="texts">The rows of a text column.</param>
    public FormulaRows Bind(Func<string, double[]> numbers, Func<string, string?[]> texts) =>
        new(Operands, symbols => Formula.ReadNumber(Text, symbols, Unit), numbers, texts);

    public FormulaRows Bind(RowBatch rows) => Bind(rows.NumbersOf, rows.TextsOf);
}
