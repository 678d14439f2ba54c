using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>
/// One input's values down a table, in eight bytes a row: the number itself, or the position of a text that is kept
/// once.
/// </summary>
internal sealed class InputColumn
{
    private readonly List<double> cells = [];
    private readonly List<InputValue> distinct = [];
    private readonly Dictionary<string, int> positions = [];
    private readonly NumberColumn? numbers;
    private readonly Func<string, InputValue> parse;

    /// <param name="openFile">Checks the file that a cell names.</param>
    public InputColumn(Table table, Heading heading, InputSlot slot, Action<string> openFile)
    {
        (Heading, Slot) = (heading, slot);
        numbers = Field.Kind is FieldKind.Number or FieldKind.Integer
            ? table.Numbers(heading, Field.Name, Field.Unit)
            : null;
        var implied =
            Field.Kind == FieldKind.Pipe
                ? table.UnitOf(heading, Field.Name, Unit.Millimeter, assumed: Conversion.Identity)
                : null;
        parse = text =>
        {
            var value = slot.Parse(text, implied, table.MeaningIn(heading));
            if (Field.Kind == FieldKind.File)
            {
                openFile(value.Text!);
            }

            return value;
        };
    }

    public Heading Heading { get; }

    public InputSlot Slot { get; }

    public Field Field => Slot.Field;

    public bool IsEmpty { get; private set; } = true;

    /// <summary>Whether every row has a value.</summary>
    public bool IsFull { get; private set; } = true;

    /// <summary>How many values the input cannot have, and the line of the first.</summary>
    public (int Count, int Line) OutOfBounds { get; private set; }

    /// <summary>Adds the row's cell.</summary>
    /// <returns>Whether it has a value.</returns>
    /// <exception cref="BadInputException">The cell cannot be read.</exception>
    public bool Add(TableRow row, ReadOnlySpan<char> text)
    {
        cells.Add(double.NaN);
        if (text.IsWhiteSpace())
        {
            IsFull = false;
            return false;
        }

        IsEmpty = false;
        row.RequireValue(Heading.Index);
        cells[^1] = numbers is null ? PositionOf(text) : Slot.FromNumber(numbers.Read(row)).Number;
        if (numbers is not null && !Field.Bounds.Contains(cells[^1]))
        {
            OutOfBounds = (OutOfBounds.Count + 1, OutOfBounds.Count == 0 ? row.Line : OutOfBounds.Line);
        }

        return true;
    }

    /// <summary>An empty cell leaves the case as it is.</summary>
    public void Apply(int row, Case values)
    {
        if (cells[row] is var cell && !double.IsNaN(cell))
        {
            Slot.Apply(numbers is null ? distinct[(int)cell] : new InputValue(cell), values);
        }
    }

    private int PositionOf(ReadOnlySpan<char> text)
    {
        if (!positions.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var position))
        {
            distinct.Add(parse(text.ToString()));
            position = distinct.Count - 1;
            positions[text.ToString()] = position;
        }

        return position;
    }
}
