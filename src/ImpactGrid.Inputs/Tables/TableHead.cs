using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// All that stands before a table's first row of data. Each row there gives names or units, or is skipped and named in
/// a notice. One that holds data is refused.
/// </summary>
internal sealed partial class TableHead
{
    private const int RowsLookedAhead = 100;

    private readonly string fileName;
    private readonly Func<Heading, bool> isKnown;
    private readonly bool isLog;
    private readonly List<Heading> headings;
    private readonly UnitRows units;

    /// <summary>An early row with numbers, which shows what the data looks like.</summary>
    private readonly TableRow? firstData;

    public TableHead(string fileName, TableSource source, TableRow header, Func<Heading, bool> isKnown, bool isLog)
    {
        (this.fileName, this.isKnown, this.isLog) = (fileName, isKnown, isLog);
        Line = LastLine = header.Line;
        var filled = source.Rows.Where(row => !row.IsEmpty);
        var above = filled.TakeWhile(row => row.Line < Line).ToList();
        var below = LookAhead(filled.Where(row => row.Line > Line));
        headings = [.. header.Cells.Select((text, column) => Heading.Parse(column, text))];
        RequireCalculated(header);
        var named = TakeNamesFrom(above, source.Merges);
        if (below is [var next, ..] && TakeNamesFrom(next))
        {
            LastLine = next.Line;
            below.RemoveAt(0);
        }

        Known = [.. headings.Where(heading => Heading.IsKnown(heading.Text, isKnown)).Select(heading => heading.Index)];
        firstData = below.Find(row => Known.All(row.HasNumberIn)) ?? below.Find(row => Known.Any(row.HasNumberIn));
        NumberColumns = [.. Known.Where(column => firstData?.HasNumberIn(column) == true)];
        units = new UnitRows(Known, isLog);
        RefuseDataAmong(above);
        foreach (var row in above.Where(row => !named.Contains(row)))
        {
            if (units.IsAbove(row))
            {
                units.AddTo(headings, row);
            }
            else
            {
                Skipped.Add(row);
            }
        }

        ReadUnder(below);
    }

    /// <summary>The header's line.</summary>
    public int Line { get; }

    /// <summary>The data starts after this line.</summary>
    public int LastLine { get; private set; }

    public IReadOnlyList<Heading> Headings => headings;

    /// <summary>The positions of the columns that the caller reads.</summary>
    public int[] Known { get; }

    /// <summary>Those of them in which the data starts with a number.</summary>
    public int[] NumberColumns { get; }

    public List<TableRow> Skipped { get; } = [];

    /// <summary>Whether a row of a log is one of its settings or marks, such as "Range,5000,5000".</summary>
    public bool IsAnnotation(TableRow row)
    {
        var numbers = Known.Count(row.HasNumberIn);
        if (numbers == 0 || numbers == Known.Length)
        {
            return numbers == 0;
        }

        // With some of its numbers there, it is damaged data unless a label stands where the data has none.
        var first = row.FirstFilled;
        return first <= Known[0]
            && IsLabel(row[first].ToString())
            && firstData is not null
            && !IsLabel(firstData[first].ToString());
    }

    public BadInputException TwoHeaders(int otherLine) =>
        new(
            $"The file has two tables, with headers on lines {Math.Min(Line, otherLine)} and "
                + $"{Math.Max(Line, otherLine)}. Put all rows under one header, or each table in a file of its own.",
            fileName,
            Math.Max(Line, otherLine)
        );

    /// <summary>A word, but not one that loggers and spreadsheets write in place of a number.</summary>
    private static bool IsLabel(string cell) => Word().IsMatch(cell) && !MissingValue().IsMatch(cell);

    /// <summary>A fault further down is left for the pass through the rows, which reports it in its turn.</summary>
    private static List<TableRow> LookAhead(IEnumerable<TableRow> rows)
    {
        var ahead = new List<TableRow>();
        try
        {
            foreach (var row in rows.Take(RowsLookedAhead))
            {
                ahead.Add(row);
            }
        }
        catch (BadInputException) when (ahead.Count > 0)
        {
            return ahead;
        }

        return ahead;
    }

    private void RequireCalculated(TableRow header)
    {
        var problems = new ProblemList(fileName);
        foreach (var heading in headings.Where(heading => header.KindOf(heading.Index) == CellKind.Uncalculated))
        {
            problems.Try(Line, null, () => header.RequireValue(heading.Index));
        }

        problems.ThrowIfAny();
    }

    /// <summary>
    /// In a header of several rows, a blank heading takes the text that is merged down to it. CSV loses the merge, so a
    /// known name in the two rows above counts too.
    /// </summary>
    /// <returns>The rows that gave a name.</returns>
    private HashSet<TableRow> TakeNamesFrom(List<TableRow> above, IReadOnlyList<MergedRange> merges)
    {
        var used = new HashSet<TableRow>();
        var mergedDown = merges
            .Where(merge => merge.FirstLine < Line && merge.LastLine >= Line)
            .Select(merge => (merge.FirstLine, merge.FirstColumn))
            .ToHashSet();
        foreach (var row in Enumerable.Reverse(above))
        {
            var isPartOfHeader =
                row.Line >= Line - 2 && row.Cells.Count(cell => cell.Length > 0) > 1 && !UnitRows.HasNumber(row);
            foreach (var (column, text) in row.Cells.Index())
            {
                var isName =
                    mergedDown.Contains((row.Line, column)) || (isPartOfHeader && Heading.IsKnown(text, isKnown));
                if (isName && (column >= headings.Count || headings[column].Text.Length == 0))
                {
                    Name(column, text);
                    used.Add(row);
                }
            }
        }

        return used;
    }

    /// <summary>The next row is part of the header if it has known names, and nothing under the others.</summary>
    private bool TakeNamesFrom(TableRow next)
    {
        bool IsTaken(int column) => column < headings.Count && Heading.IsKnown(headings[column].Text, isKnown);
        var cells = next.Cells.Index().Where(cell => cell.Item.Length > 0).ToList();
        var names = cells.FindAll(cell =>
            !IsTaken(cell.Index) && !UnitText.IsUnit(cell.Item) && Heading.IsKnown(cell.Item, isKnown)
        );
        if (isLog || names.Count == 0 || UnitRows.HasNumber(next) || cells.Exists(cell => IsTaken(cell.Index)))
        {
            return false;
        }

        foreach (var (column, text) in names)
        {
            Name(column, text);
        }

        return true;
    }

    private void Name(int column, string text)
    {
        while (headings.Count <= column)
        {
            headings.Add(Heading.Parse(headings.Count, ""));
        }

        headings[column] = Heading.Parse(column, text);
    }

    /// <summary>A block of data above the header would vanish, whether or not it has a header of its own.</summary>
    private void RefuseDataAmong(List<TableRow> above)
    {
        // A logger's settings may list its channels over their ranges, but not the time with them.
        var namesInHeader = isLog ? 3 : 1;
        foreach (var (index, row) in above.Index().Where(each => !UnitRows.HasNumber(each.Item)))
        {
            var named = row.Cells.Index().Where(cell => Heading.IsKnown(cell.Item, isKnown)).ToList();
            bool HasValues(TableRow later) =>
                named.Count(cell => Numeral.IsValue(later[cell.Index].ToString())) >= namesInHeader;
            if (above.Skip(index + 1).Any(HasValues))
            {
                throw TwoHeaders(row.Line);
            }
        }

        // A line such as "Revision,3" looks like data by chance, and so does a row of a logger's settings.
        var data = above.FindAll(LooksLikeData);
        if (data.Count >= (isLog || NumberColumns.Length == 1 ? 3 : 1))
        {
            throw new BadInputException(
                $"The row looks like data, but stands above the header on line {Line}. Move it under the header, or "
                    + "remove it.",
                fileName,
                data[0].Line
            );
        }
    }

    private bool LooksLikeData(TableRow row)
    {
        var filled = row.Cells.Where(cell => cell.Length > 0).ToList();
        var numbersTheColumns = filled.Count > 1 && filled.Index().All(cell => cell.Item == $"{cell.Index + 1}");
        return NumberColumns.Length > 0
            && filled.Count >= Math.Min(2, headings.Count)
            && !numbersTheColumns
            && !filled.Exists(cell => Heading.IsKnown(cell, isKnown))
            && NumberColumns.All(column => Numeral.IsValue(row[column].ToString()));
    }

    /// <summary>Rows of units may follow any header, and a logger's settings may stand among them.</summary>
    private void ReadUnder(List<TableRow> below)
    {
        foreach (var row in below)
        {
            if (units.IsBelow(row, below))
            {
                units.AddTo(headings, row);
            }
            else if (isLog && IsAnnotation(row))
            {
                Skipped.Add(row);
            }
            else
            {
                return;
            }

            LastLine = row.Line;
        }
    }

    /// <summary>Two letters, or one of a script such as Japanese. "O.5" and "about 0.5" are damaged numbers.</summary>
    [GeneratedRegex(@"^(?!.*(?<![A-Za-z0-9])[0-9])#?(?:\p{L}{2}|\p{Lo})")]
    private static partial Regex Word();

    [GeneratedRegex(@"^#?(?:nan?|inf|null|over|error|value|ref|div/0|num|name)[!?]?$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingValue();
}
