using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports;

/// <summary>A kind of file that a run's cases can be written to.</summary>
/// <param name="Name">Its extension, without the dot.</param>
public sealed record ExportFormat(
    string Name,
    string MediaType,
    Action<CaseSelection, ReadOnlyQuery, Stream> Write,
    long MaxRows = long.MaxValue
)
{
    public static ExportFormat Csv { get; } =
        new("csv", "text/csv; charset=utf-8", (_, rows, stream) => CsvFormat.WriteFile(rows, stream));

    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        Csv,
        new("jsonl", "application/jsonl; charset=utf-8", (_, rows, stream) => new JsonRows(rows, stream).WriteLines()),
        new("parquet", "application/vnd.apache.parquet", ParquetFormat.Write),
        new(
            "xlsx",
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            ExcelFormat.Write,
            ExcelFormat.MaxRows
        ),
    ];

    public static ExportFormat OfFile(string path) =>
        All.FirstOrDefault(format => path.EndsWith($".{format.Name}", StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"the name's ending picks the format. End it with one of: {string.Join(", ", All.Select(format => $".{format.Name}"))}.",
            path
        );

    /// <summary>
    /// Starts reading the cases, if they fit. Call it within the snapshot in which the run was looked up.
    /// </summary>
    public ReadOnlyQuery Start(CaseSelection selection, CaseOrder order, CancellationToken cancellation) =>
        selection.Run.Stored > MaxRows
        && selection.Count(TimeSpan.MaxValue, cancellation) is var count
        && count > MaxRows
            ? throw new BadInputException(
                $"{count:N0} cases do not fit in a sheet, which holds {MaxRows:N0}. Export to .csv or .parquet, or pick fewer cases with --where."
            )
            : selection.Read(order, TimeSpan.MaxValue, cancellation);
}
