using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// A table in a CSV file or a workbook, found under whatever title it has. It serves case tables, catalogs and records.
/// </summary>
public sealed class Table
{
    public const int MaxColumns = 2000;

    private readonly TableCandidate source;
    private readonly int lastHeadLine;
    private readonly int neededCells;
    private readonly bool hasOnlyPoints;
    private Marks[]? evidence;

    private Table(InputFile file, TableCandidate source, TableRow header, Func<Heading, bool> isKnown)
    {
        this.source = source;
        FileName = file.Name;
        HeaderLine = header.Line;
        var below = source.Rows.Where(row => row.Line > header.Line && !row.IsEmpty).Take(20).ToList();
        var units =
            below.Count > 0 && IsUnitsRow(below, column => isKnown(Heading.Parse(column, header[column].ToString())))
                ? below[0]
                : null;
        lastHeadLine = units?.Line ?? header.Line;
        string? SymbolBelow(int column) => units is null ? null : Heading.SymbolIn(units[column].ToString());
        Headings =
        [
            .. header.Cells.Select(
                (text, column) => Heading.Parse(column, text) with { SymbolBelow = SymbolBelow(column) }
            ),
        ];

        // Where no cell can hold a comma, a second pass through the file would only confirm the decimal point.
        hasOnlyPoints =
            source.Separator is ',' or '\t'
            && !file.Content.AsSpan().Contains(source.Separator == ',' ? (byte)'"' : (byte)',');
        neededCells = source.Separator is null ? 0 : (Headings.LastOrDefault(isKnown)?.Index ?? -1) + 1;
    }

    public string FileName { get; }

    public int HeaderLine { get; }

    /// <summary>One for each column, those with no text too.</summary>
    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>Which sheet was read, where more than one could have been.</summary>
    public string? Notice { get; private init; }

    /// <summary>
    /// The rows of data, without the empty ones. Text is split anew on each pass, so a large table takes little memory.
    /// </summary>
    public IEnumerable<TableRow> Rows
    {
        get
        {
            TableRow? last = null;
            var count = 0;
            var rows =
                source.Merges.Length == 0
                    ? source.Rows
                    : MergedCells.Spread(source.Rows, source.Merges, lastHeadLine, Headings.Count);
            foreach (var row in rows.Where(row => row.Line > lastHeadLine && !row.IsEmpty && !IsRemark(row)))
            {
                count++;
                yield return last = RequireShape(row);
            }

            if (
                count > 2
                && Typography.Key(last!.Cells.First(cell => !string.IsNullOrWhiteSpace(cell)))
                    is "total"
                        or "totals"
                        or "sum"
                        or "合計"
                        or "総計"
            )
            {
                throw new BadInputException(
                    "The last row looks like a total, but would be read as data. Remove it, or change its label.",
                    FileName,
                    last.Line
                );
            }
        }
    }

    /// <param name="isKnown">
    /// Whether a heading is one that the caller expects. The row with the most of them is the header.
    /// </param>
    public static Table Read(InputFile file, Func<Heading, bool> isKnown)
    {
        var candidates = TableCandidate.Of(file, isKnown);
        if (candidates is not [{ Header: { } header } best, ..])
        {
            throw new BadInputException("The file has no row of column names. Put one above the values.", file.Name);
        }

        var rivals = candidates
            .Skip(1)
            .Where(other => other.Sheet is not null && other.Known > 0)
            .Select(other => other.Sheet)
            .ToList();
        return new Table(file, best, header, isKnown)
        {
            Notice =
                rivals.Count == 0
                    ? null
                    : $"{file.Name}: the sheet {best.Sheet} is read, and not {string.Join(", ", rivals)}.",
        };
    }

    public static void RequireWidth(int cells, InputFile file, int line)
    {
        if (cells > MaxColumns)
        {
            throw new BadInputException(
                $"The row has more than the limit of {MaxColumns} columns. Remove those that are not needed.",
                file.Name,
                line
            );
        }
    }

    /// <summary>Reads a column as a quantity in this unit.</summary>
    /// <param name="name">The heading's name without a unit suffix, such as <c>time</c> for <c>time_ms</c>.</param>
    /// <param name="assumed">
    /// The unit of bare numbers under a heading that gives none. Without it they are refused, unless the unit is none.
    /// </param>
    public NumberColumn Numbers(Heading heading, string name, Unit unit, Conversion? assumed = null)
    {
        var problems = new ProblemList(FileName);
        var stated = problems.Read(HeaderLine, heading.Text, () => heading.ConversionTo(name, unit));
        problems.ThrowIfAny();
        return new NumberColumn(FileName, heading, unit, stated ?? assumed, MeaningIn(heading));
    }

    /// <summary>Settles <c>1,234</c> and <c>1.234</c> by the column's other numbers, or else by the file's.</summary>
    public MarkMeaning MeaningIn(Heading heading) =>
        mark =>
        {
            if (mark == '.' && hasOnlyPoints)
            {
                return true;
            }

            var seen = (evidence ??= GatherEvidence())[heading.Index];
            var all = evidence[^1];
            seen = seen == Marks.None ? all : seen;
            return (mark, seen.HasFlag(Marks.DecimalPoint), seen.HasFlag(Marks.DecimalComma)) switch
            {
                ('.', true, false) or (',', false, true) => true,
                ('.', false, true) when all.HasFlag(Marks.ThousandsPoint) => false,
                (',', true, false) when all.HasFlag(Marks.ThousandsComma) => false,
                ('.', false, false) when source.Separator != ';' => true,
                ('.', true, true) when source.Separator is ',' or null => true,
                _ => null,
            };
        };

    private static bool IsUnitsRow(List<TableRow> rows, Func<int, bool> isKnown)
    {
        var cells = rows[0].Cells.ToList();
        return !cells.Exists(Numeral.StartsWithNumber)
            && (
                cells.TrueForAll(cell => Heading.SymbolIn(cell) is null)
                || cells
                    .Index()
                    .Any(cell =>
                        isKnown(cell.Index)
                        && Heading.SymbolIn(cell.Item) is { } symbol
                        && (UnitParser.ReadingsOf(symbol).Any() || cell.Item[0] is '[' or '(')
                        && rows.Exists(row => Numeral.StartsWithNumber(row[cell.Index].ToString()))
                    )
            );
    }

    private bool IsRemark(TableRow row) =>
        row.Count == 1
        && source.Separator is not null
        && (row[0] is "```" or "\u001A" || (Headings.Count > 1 && row[0][0] == '#'));

    private TableRow RequireShape(TableRow row)
    {
        var fits = row.Count >= neededCells;
        for (var column = Headings.Count; column < row.Count; column++)
        {
            fits &= row[column].IsEmpty;
        }

        return fits
            ? row
            : throw new BadInputException(
                $"The row has {row.Count} cells, but the header on line {HeaderLine} has {Headings.Count}. "
                    + (
                        row.Count < Headings.Count
                            ? "Add the missing cells, even if empty, or remove the row."
                            : "Name every column, and put quotes around a cell that holds the separator, such as a decimal comma."
                    ),
                FileName,
                row.Line
            );
    }

    /// <summary>For each column, and last for the whole file.</summary>
    private Marks[] GatherEvidence()
    {
        var marks = new Marks[Headings.Count + 1];
        foreach (var row in source.Rows.Where(row => row.Line > lastHeadLine))
        {
            for (var column = 0; column < Headings.Count; column++)
            {
                marks[^1] |= marks[column] |= Numeral.EvidenceOf(row[column]);
            }
        }

        return marks;
    }
}
