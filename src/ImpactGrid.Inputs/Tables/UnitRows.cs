using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>Tells the rows that give each column's unit from the titles and settings around a header.</summary>
/// <param name="known">The positions of the columns that are read.</param>
internal sealed class UnitRows(int[] known, bool isLog)
{
    /// <summary>A scale such as 10⁻⁶ is a unit, and does not count.</summary>
    public static bool HasNumber(TableRow row) =>
        row.Cells.Any(cell => Numeral.StartsWithNumber(cell) && !UnitText.IsUnit(cell));

    public bool IsAbove(TableRow row)
    {
        var filled = row.Cells.Count(cell => cell.Length > 0);
        if (filled < 2 || HasNumber(row))
        {
            return false;
        }

        var label = LabelOf(row);
        var cells = known
            .Where(column => column != label)
            .Select(column => row[column].ToString())
            .Where(cell => UnitText.SymbolIn(cell) is not null)
            .ToList();

        // A logger may give the unit of its time axis under every channel.
        if (isLog && cells.Count > 1 && cells.TrueForAll(cell => Conversion.Find(cell, Unit.Millisecond) is not null))
        {
            return false;
        }

        // "Unit,mm/m" speaks of the whole table, and not of its second column.
        if (UnitText.IsLabel(row[row.FirstFilled].ToString()))
        {
            return filled > 2;
        }

        // Single letters are symbols, such as L and h.
        bool IsTelling(string cell) => isLog ? UnitText.IsOfGauge(cell) : cell.Length > 1;
        return cells.Count >= (label is null ? 1 : 2) && cells.TrueForAll(UnitText.IsUnit) && cells.Exists(IsTelling);
    }

    /// <param name="below">The first rows under the header, this one among them.</param>
    public bool IsBelow(TableRow row, List<TableRow> below)
    {
        bool IsUnitOfNumbers(int column) =>
            (UnitText.IsUnit(row[column].ToString()) || row[column] is ['[' or '(', ..])
            && below.Exists(other => other != row && other.HasNumberIn(column));
        return !HasNumber(row)
            && (
                UnitText.IsLabel(row[row.FirstFilled].ToString())
                || row.Cells.All(cell => UnitText.SymbolIn(cell) is null)
                || known.Any(IsUnitOfNumbers)
            );
    }

    public void AddTo(List<Heading> headings, TableRow row)
    {
        var first = LabelOf(row) is { } label ? label + 1 : 0;
        for (var column = first; column < headings.Count; column++)
        {
            if (UnitText.SymbolIn(row[column].ToString()) is { } symbol)
            {
                headings[column] = headings[column] with { Symbols = [.. headings[column].Symbols, symbol] };
            }
        }
    }

    /// <summary>The position of the cell that says what a row of units is; null if it has none.</summary>
    private int? LabelOf(TableRow row)
    {
        var first = row[row.FirstFilled].ToString();
        var isLabeled = UnitText.IsLabel(first) || (isLog && row.FirstFilled == 0 && !UnitText.IsUnit(first));
        return isLabeled ? row.FirstFilled : null;
    }
}
