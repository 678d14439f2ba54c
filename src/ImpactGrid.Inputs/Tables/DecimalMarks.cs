using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// Settles <c>1,234</c> and <c>1.234</c> by the other numbers in their column, or else by those in the other columns
/// that are read. Labels are no evidence, since <c>1,2</c> may list two piers. Nor are a workbook's numeric cells,
/// which are stored the same way in every locale.
/// </summary>
internal sealed class DecimalMarks(InputFile file, TableSource source, TableHead head)
{
    // Where no cell can hold a comma, a second pass through the file would only confirm the decimal point.
    private readonly bool hasOnlyPoints =
        source.Separator is ',' or '\t'
        && !file.Content.AsSpan().Contains(source.Separator == ',' ? (byte)'"' : (byte)',');

    private Marks[]? inColumn;
    private Marks inTable;

    public MarkRole RoleOf(char mark, int column)
    {
        if (mark == '.' && hasOnlyPoints)
        {
            return MarkRole.Decimal;
        }

        inColumn ??= GatherEvidence();
        var seen = inColumn[column] == Marks.None ? inTable : inColumn[column];
        var (hasPoints, hasCommas) = (seen.HasFlag(Marks.DecimalPoint), seen.HasFlag(Marks.DecimalComma));
        return (mark, hasPoints, hasCommas) switch
        {
            ('.', true, false) or (',', false, true) => MarkRole.Decimal,
            ('.', false, true) when inTable.HasFlag(Marks.ThousandsPoint) => MarkRole.Thousands,
            (',', true, false) when inTable.HasFlag(Marks.ThousandsComma) => MarkRole.Thousands,

            // A program that separates cells by commas and writes decimal points has no decimal commas.
            (',', true, false) when source.Separator == ',' && !inTable.HasFlag(Marks.DecimalComma) =>
                MarkRole.Thousands,
            ('.', false, false) when source.Separator != ';' => MarkRole.Decimal,
            ('.', true, true) when source.Separator is ',' or null => MarkRole.Decimal,
            _ => MarkRole.Unknown,
        };
    }

    private Marks[] GatherEvidence()
    {
        var marks = new Marks[head.Headings.Count];
        foreach (var row in source.Rows.Where(row => row.Line > head.LastLine))
        {
            foreach (var column in head.Known)
            {
                var found = row.KindOf(column) == CellKind.Text ? Numeral.EvidenceOf(row[column]) : Marks.None;
                marks[column] |= found;

                // A size such as 318.5x6.9 is a name, which keeps its points in any locale.
                if (!inTable.HasFlag(found) && Numeral.IsQuantity(row[column].ToString()))
                {
                    inTable |= found;
                }
            }
        }

        return marks;
    }
}
