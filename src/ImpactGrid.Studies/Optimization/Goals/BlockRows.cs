using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// The rows of one design, gathered from wherever they come. It is filled again for each design, so formulas are bound
/// to it only once.
/// </summary>
public sealed class BlockRows
{
    private readonly List<string> names;
    private readonly double[][] numbers;
    private readonly string?[][] texts;

    /// <param name="otherColumns">Those to keep beside the ones that the goal reads.</param>
    /// <param name="blocks">How many blocks of cases make the design's rows.</param>
    public BlockRows(Goal goal, RunLayout layout, IEnumerable<string> otherColumns, int blocks)
    {
        names =
        [
            .. goal
                .Objectives.SelectMany(objective => objective.Formula?.Columns ?? [objective.Column])
                .Concat(goal.Constraints.SelectMany(constraint => constraint.Columns))
                .Union(otherColumns),
        ];
        Columns = [.. names.Select(name => layout.Find(name)!)];
        (Blocks, Capacity) = (blocks, blocks * goal.BlockSize);
        numbers = [.. Columns.Select(column => new double[column.Type == ColumnType.Text ? 0 : Capacity])];
        texts = [.. Columns.Select(column => new string?[column.Type == ColumnType.Text ? Capacity : 0])];
        (Messages, Warnings) = (new string?[Capacity], new long[Capacity]);
    }

    /// <summary>What a source of rows must hold, in this order.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public int Blocks { get; }

    public int Capacity { get; }

    public int Count { get; private set; }

    public bool IsFull => Count == Capacity;

    /// <summary>Why a case is unsolved; null where it is solved.</summary>
    public string?[] Messages { get; }

    public long[] Warnings { get; }

    /// <summary>Empty for a text column.</summary>
    public double[] NumbersOf(string column) => numbers[names.IndexOf(column)];

    /// <summary>Empty for a numeric column.</summary>
    public string?[] TextsOf(string column) => texts[names.IndexOf(column)];

    public void Clear() => Count = 0;

    public void Add(RowSource source, int row)
    {
        for (var column = 0; column < numbers.Length; column++)
        {
            if (numbers[column].Length > 0)
            {
                numbers[column][Count] = source.Numbers[column][row];
            }
            else
            {
                texts[column][Count] = source.Texts[column][row];
            }
        }

        (Messages[Count], Warnings[Count]) = (source.Messages[row], source.Warnings[row]);
        Count++;
    }
}

/// <summary>Rows column by column. Of a column's two arrays, only the one for its type is read.</summary>
public sealed record RowSource(double[][] Numbers, string?[][] Texts, string?[] Messages, long[] Warnings)
{
    public static RowSource Of(RowBatch rows, IReadOnlyList<Column> columns) =>
        new(
            [.. columns.Select(column => column.Type == ColumnType.Text ? [] : rows.NumbersOf(column))],
            [.. columns.Select(column => column.Type == ColumnType.Text ? rows.TextsOf(column) : [])],
            rows.Messages,
            rows.Warnings
        );
}
