using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Reads one column's cells as quantities. A unit in a cell counts before the heading's.</summary>
public sealed class NumberColumn(string fileName, Heading heading, Unit unit, Conversion? stated, MarkMeaning meaning)
{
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
            if (Numeral.IsPlain(cell, out var mayBeThousands) && (!mayBeThousands || meaning('.') == true))
            {
                return implied?.Apply(cell)
                    ?? throw new BadInputException(
                        $"The column needs a unit. Head it {heading.Name}_{unit.Suffix} or {heading.Name} [{unit.Symbol}], or with the unit that you mean."
                    );
            }

            return Quantity.Parse(cell.ToString(), unit, implied, meaning);
        }
        catch (BadInputException bad) when (bad.Problems[0].File is null)
        {
            throw new BadInputException(bad.Problems[0].Message, fileName, row.Line, heading.Text);
        }
    }
}
