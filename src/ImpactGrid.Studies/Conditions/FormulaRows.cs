using System.Runtime.CompilerServices;
using ImpactGrid.Inputs.Formulas;

namespace ImpactGrid.Studies.Conditions;

/// <summary>
/// Evaluates a stored formula on rows that are held column by column. It serves one thread, and allocates nothing for a
/// row. It does not know which cases were solved: the caller leaves the others out.
/// </summary>
public sealed class FormulaRows
{
    /// <summary>Each stored formula is read once, however many blocks of rows it is bound to.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<Operand>, Formula> Compiled = [];

    private readonly Formula formula;
    private readonly double[]?[] numbers;
    private readonly string?[]?[] texts;
    private readonly Slots slots;

    internal FormulaRows(
        IReadOnlyList<Operand> operands,
        Func<SymbolTable, Formula> compile,
        Func<string, double[]> numbersOf,
        Func<string, string?[]> textsOf
    )
    {
        formula = Compiled.GetValue(operands, _ => compile(SymbolsOf(operands)));
        numbers = [.. operands.Select(each => each.Kind == OperandKind.Number ? numbersOf(each.Column) : null)];
        texts = [.. operands.Select(each => each.Kind == OperandKind.Number ? null : textsOf(each.Column))];
        slots = new Slots(new double[operands.Count + Aggregates.Count], new string?[operands.Count]);
        Array.Fill(slots.Numbers, double.NaN);
    }

    /// <summary>The statistics that the formula holds. Set each before asking for a value or a verdict.</summary>
    public IReadOnlyList<Aggregate> Aggregates => formula.Aggregates;

    /// <summary>How many comparisons a condition joins.</summary>
    public int Comparisons => formula.ComparisonCount;

    /// <summary>The number that the formula gives, in its unit.</summary>
    public double Value(int row) => formula.NumberOf(Load(row));

    /// <summary>Null where a value that would decide it is empty.</summary>
    public bool? Holds(int row) => Governing(row).Holds;

    /// <summary>See <see cref="Verdict.Margin"/> and <see cref="Formula.Test"/>.</summary>
    public double Margin(int row, ReadOnlySpan<double> scales = default) => formula.Test(Load(row), scales).Margin;

    /// <summary>The verdict, with the sides of the comparison that decides it.</summary>
    public Verdict Governing(int row) => formula.Test(Load(row));

    /// <summary>By how much each comparison holds, in the unit of its sides.</summary>
    public void Differences(int row, Span<double> differences)
    {
        Load(row);
        for (var comparison = 0; comparison < Comparisons; comparison++)
        {
            differences[comparison] = formula.DifferenceOf(comparison, slots);
        }
    }

    /// <summary>What one row gives to a statistic. For a probability that is 1, 0, or NaN if undecided.</summary>
    public double Argument(int aggregate, int row)
    {
        var argument = Aggregates[aggregate].Argument;
        if (!argument.IsCondition)
        {
            return argument.NumberOf(Load(row));
        }

        return argument.Test(Load(row)).Holds switch
        {
            true => 1,
            false => 0,
            null => double.NaN,
        };
    }

    /// <summary>The margin of the condition inside a probability.</summary>
    public double ArgumentMargin(int aggregate, int row) => Aggregates[aggregate].Argument.Test(Load(row)).Margin;

    public void SetAggregate(int aggregate, double value) => slots.Numbers[Aggregates[aggregate].Slot] = value;

    private static SymbolTable SymbolsOf(IReadOnlyList<Operand> operands)
    {
        var columns = operands.Select(operand => operand.Column).ToList();
        return new SymbolTable(operands.Select(operand => operand.ToSymbol(columns.IndexOf)))
        {
            FirstAggregateSlot = operands.Count,
        };
    }

    private Slots Load(int row)
    {
        for (var slot = 0; slot < numbers.Length; slot++)
        {
            if (numbers[slot] is { } column)
            {
                slots.Numbers[slot] = column[row];
            }
            else
            {
                slots.Texts[slot] = texts[slot]![row];
            }
        }

        return slots;
    }
}
