using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports;

/// <summary>
/// A kind of file that a run's cases can be written to. A new one is a class in <c>Formats</c> and an entry in
/// <see cref="All"/>, from which the command line and the web view both take their lists.
/// </summary>
/// <param name="name">Its extension, without the dot.</param>
public abstract class ExportFormat(string name, string mediaType)
{
    public static ExportFormat Csv { get; } = new CsvFormat();

    public static IReadOnlyList<ExportFormat> All { get; } =
    [Csv, new JsonLinesFormat(), new ParquetFormat(), new ExcelFormat()];

    public string Name { get; } = name;

    public string MediaType { get; } = mediaType;

    public static ExportFormat OfFile(string path) =>
        All.FirstOrDefault(format => path.EndsWith($".{format.Name}", StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            "the name's ending picks the format. "
                + $"End it with one of: {string.Join(", ", All.Select(format => $".{format.Name}"))}.",
            path
        );

    /// <summary>Call it within the snapshot in which the run was looked up.</summary>
    /// <param name="open">
    /// Gives the stream. It is called once the first case has been read, so that most errors come before any output.
    /// </param>
    /// <returns>The number of cases written.</returns>
    public abstract long Write(CaseSelection cases, CaseOrder order, Func<Stream> open, CancellationToken cancellation);
}
