using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Reads one column's cells as quantities. A unit in a cell counts before the heading's.</summary>
public sealed class NumberColumn(string fileName, Heading heading, Unit unit, Conversion? stated, MarkMeaning meaning)
{
    private static readonly MarkMeaning PointIsDecimal = _ => MarkRole.Decimal;

    private readonly Conversion? implied = stated ?? (unit.Symbol.Length == 0 ? Conversion.Identity : null);

    /// <summary>NaN for an empty cell.</summary>
    /// <exception cref="BadInputException">With the file, the line and the heading.</exception>
    public double Read(TableRow row)
    {
        var cell = row[heading.Index].Trim();
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        try
        {
            return Parse(cell, MeaningIn(row));
        }
        catch (BadInputException bad) when (bad.Problems[0].File is null)
        {
            throw new BadInputException(bad.Problems[0].Message, fileName, row.Line, heading.Text);
        }
    }

    /// <summary>Also refuses a workbook's cell that is no number.</summary>
    private MarkMeaning MeaningIn(TableRow row)
    {
        var column = heading.Index;
        row.RequireValue(column);
        return row.KindOf(column) switch
        {
            CellKind.Text => meaning,
            CellKind.Date => throw new BadInputException(
                $"The cell holds the date or time {Suggestion.Quote(row.Shown(column))}, where a number belongs. Excel "
                    + "makes a date of an entry such as 3/4 or 3-4. Format the cell as a number, and type it again."
            ),
            CellKind.Scaled => throw new BadInputException(
                $"The cell holds {row[column]} but shows {Suggestion.Quote(row.Shown(column))}, so either could be "
                    + "meant. Give it a format that does not scale it."
            ),
            _ => PointIsDecimal,
        };
    }

    private double Parse(ReadOnlySpan<char> cell, MarkMeaning marks)
    {
        // Some loggers pad a number between its sign and its digits.
        if (cell is ['+' or '-', ' ', ..])
        {
            cell = string.Concat(cell[..1], cell[1..].TrimStart());
        }

        if (!Numeral.IsPlain(cell, out var mayBeThousands) || (mayBeThousands && marks('.') != MarkRole.Decimal))
        {
            return Quantity.Parse(cell.ToString(), unit, implied, marks);
        }

        return implied?.Apply(cell)
            ?? throw new BadInputException(
                $"The column needs a unit. Head it {heading.Name}_{unit.Suffix} or {heading.Name} [{unit.Symbol}], "
                    + "or with the unit that you mean."
            );
    }
}
