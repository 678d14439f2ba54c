using System.Globalization;
using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Queries;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Rows as one sheet of a workbook. Its cells are typed, so text needs no apostrophe to stay text.</summary>
/// <param name="maxRows">Excel's 1,048,576, less the heading.</param>
internal sealed partial class ExcelFormat(long maxRows = (1 << 20) - 1)
    : ExportFormat("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
{
    private const int MaxCharacters = 32_767;

    public override long Write(CaseSelection cases, CaseOrder order, Func<Stream> open, CancellationToken cancellation)
    {
        var count = cases.Run.Stored <= maxRows ? cases.Run.Stored : cases.Count(TimeSpan.MaxValue, cancellation);
        if (count > maxRows)
        {
            throw new BadInputException(
                $"{count:N0} cases do not fit in a sheet, which holds {maxRows:N0}. "
                    + "Export to .csv or .parquet, or pick fewer cases with --where."
            );
        }

        using var rows = cases.Read(order, TimeSpan.MaxValue, cancellation);
        WriteSheet(cases.Run.IsComplete ? cases.Run.View : $"{cases.Run.View} (partial)", rows, open());
        return rows.RowsRead;
    }

    private static void WriteSheet(string title, ReadOnlyQuery rows, Stream stream)
    {
        var sheet = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (column, name) in rows.Columns.Index())
        {
            sheet.Column(column + 1).Width = Math.Clamp(name.Length + 3, 12, 40);
        }

        // The library is asynchronous only. Waiting for each call keeps the work on the caller's thread and off the
        // pool.
        using var book = Spreadsheet
            .CreateNewAsync(stream, new SpreadCheetahOptions { PreserveStringWhitespace = true })
            .AsTask()
            .GetAwaiter()
            .GetResult();
        Wait(book.StartWorksheetAsync(title, sheet));
        Wait(
            book.AddHeaderRowAsync(
                rows.Columns.Select(Encoded).ToArray(),
                book.AddStyle(new Style { Font = { Bold = true } })
            )
        );
        var cells = new DataCell[rows.Columns.Count];
        while (rows.Read())
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(rows[column]);
            }

            Wait(book.AddRowAsync(cells));
        }

        Wait(book.FinishAsync());
    }

    private static void Wait(ValueTask step) => step.AsTask().GetAwaiter().GetResult();

    private static DataCell CellOf(SqlValue cell) =>
        cell.Type switch
        {
            SqlType.Null => new DataCell((double?)null),
            SqlType.Integer => new DataCell(cell.Integer),
            SqlType.Real => double.IsFinite(cell.Real)
                ? new DataCell(cell.Real)
                : new DataCell(cell.Real.ToString(CultureInfo.InvariantCulture)),
            _ => new DataCell(Encoded(cell.Text!)),
        };

    private static string Encoded(string text)
    {
        if (text.Length > MaxCharacters)
        {
            throw new BadInputException(
                $"the text {Suggestion.Quote(text)} is longer than the {MaxCharacters:N0} characters of a cell. "
                    + "Export to .csv, or leave its column out."
            );
        }

        // The table reader takes an apostrophe off text that looks guarded, so such text needs another.
        var guarded = text is ['\'', var second, ..] && FormulaGuard.Starts(second) ? $"'{text}" : text;
        return NotForXml().Replace(guarded, found => $"_x{(int)found.Value[0]:X4}_");
    }

    /// <summary>What XML would drop or change, and text that Excel would take for its own escape.</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NotForXml();
}
