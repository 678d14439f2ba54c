using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tables;

/// <summary>
/// A table in a CSV file or a workbook, found under whatever title it has. It serves case tables, catalogs and records.
/// Each row of the file is used, named in a notice, or refused.
/// </summary>
public sealed class Table
{
    public const int MaxColumns = 2000;

    private readonly TableSource source;
    private readonly Func<Heading, bool> isKnown;
    private readonly bool isLog;
    private readonly TableHead head;
    private readonly DecimalMarks marks;
    private readonly List<string> otherSheets;
    private readonly List<UnitlessColumn> unitless = [];
    private TableBody? lastPass;

    private Table(InputFile file, Func<Heading, bool> isKnown, bool isLog)
    {
        (FileName, this.isKnown, this.isLog) = (file.Name, isKnown, isLog);
        var candidates = HeaderSearch.Rank(file, isKnown);
        source = candidates[0].Source.Load();
        head = new TableHead(FileName, source, candidates[0].Row!, isKnown, isLog);
        marks = new DecimalMarks(file, source, head);
        otherSheets =
        [
            .. candidates
                .Skip(1)
                .Where(other => other.Known > 0)
                .Select(other => other.Source.Sheet?.Name)
                .OfType<string>(),
        ];
    }

    public string FileName { get; }

    public int HeaderLine => head.Line;

    /// <summary>One for each column, those with no text too.</summary>
    public IReadOnlyList<Heading> Headings => head.Headings;

    /// <summary>The rows of data, without the empty ones.</summary>
    public IEnumerable<TableRow> Rows
    {
        get
        {
            lastPass = new TableBody(FileName, source, head, isLog);
            foreach (var row in lastPass.Read())
            {
                yield return row;
            }

            RefuseUnusedUnits();
        }
    }

    /// <summary>The titles, remarks and footers. The list is whole once <see cref="Rows"/> has been read.</summary>
    public IEnumerable<TableRow> Skipped => head.Skipped.Concat(lastPass?.Skipped ?? []);

    /// <summary>What was skipped, hidden or guessed. The list is whole once <see cref="Rows"/> has been read.</summary>
    public IEnumerable<string> Notices =>
        new[]
        {
            source.EncodingNotice,
            TableNotices.OtherSheets(source, otherSheets),
            TableNotices.Skipped(Skipped),
            TableNotices.HiddenRows(lastPass?.HiddenLines ?? []),
            TableNotices.HiddenColumns(source, head),
        }
            .OfType<string>()
            .Select(notice => $"{FileName}: {notice}");

    /// <param name="isKnown">
    /// Whether a heading is one that the caller reads. The row with the most of them is the header.
    /// </param>
    public static Table Read(InputFile file, Func<Heading, bool> isKnown) => new(file, isKnown, isLog: false);

    /// <summary>
    /// Reads a logger's file, in which every known column holds numbers. Rows of settings may stand under its header,
    /// and a footer under its data.
    /// </summary>
    public static Table ReadLog(InputFile file, Func<Heading, bool> isKnown) => new(file, isKnown, isLog: true);

    /// <summary>Reads a column as a quantity in this unit.</summary>
    /// <param name="name">The heading's name without a unit suffix, such as <c>time</c> for <c>time_ms</c>.</param>
    /// <param name="assumed">
    /// The unit of bare numbers under a heading that gives none. Without it they are refused, unless the unit is none.
    /// </param>
    public NumberColumn Numbers(Heading heading, string name, Unit unit, Conversion? assumed = null) =>
        new(
            FileName,
            heading,
            unit,
            UnitOf(heading, name, unit, assumed ?? (unit.Symbol.Length == 0 ? Conversion.Identity : null)),
            MeaningIn(heading)
        );

    /// <summary>
    /// The conversion that a column's heading gives, or else the assumed one. If a skipped row then speaks of another
    /// unit, reading the rows ends in an error.
    /// </summary>
    public Conversion? UnitOf(Heading heading, string name, Unit unit, Conversion? assumed)
    {
        var problems = new ProblemList(FileName);
        var stated = problems.Read(HeaderLine, heading.Text, () => heading.ConversionTo(name, unit));
        problems.ThrowIfAny();
        if (stated is null && assumed is not null)
        {
            unitless.Add(new UnitlessColumn(heading, unit, assumed));
        }

        return stated ?? assumed;
    }

    /// <summary>What <c>1,234</c> and <c>1.234</c> mean in this column.</summary>
    public MarkMeaning MeaningIn(Heading heading) => mark => marks.RoleOf(mark, heading.Index);

    internal static void RequireWidth(int cells, string fileName, int line)
    {
        if (cells > MaxColumns)
        {
            throw new BadInputException(
                $"The row has more than the limit of {MaxColumns:N0} columns. Remove those that are not needed.",
                fileName,
                line
            );
        }
    }

    private void RefuseUnusedUnits()
    {
        foreach (var row in unitless.Count > 0 ? Skipped : [])
        {
            foreach (var symbol in UnitText.NotedIn(row, isKnown))
            {
                if (unitless.Find(column => column.CouldBeIn(symbol, isLog)) is { Heading: var heading })
                {
                    throw new BadInputException(
                        $"This line speaks of the unit {symbol}, but the column {heading.Text} gives none and would "
                            + "not be read in it. Put the column's unit in its heading, in brackets.",
                        FileName,
                        row.Line
                    );
                }
            }
        }
    }

    private sealed record UnitlessColumn(Heading Heading, Unit Unit, Conversion Assumed)
    {
        public bool CouldBeIn(string symbol, bool isLog) =>
            Conversion.Find(symbol, Unit) is { } other
                ? other.Factor != Assumed.Factor
                : isLog && UnitText.IsSignal(symbol);
    }
}
