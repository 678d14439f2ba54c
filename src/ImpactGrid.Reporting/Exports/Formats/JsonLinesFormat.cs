using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Reporting.Exports.Formats;

/// <summary>Each case as a JSON object on a line of its own.</summary>
internal sealed class JsonLinesFormat() : ExportFormat("jsonl", "application/jsonl; charset=utf-8")
{
    public override long Write(CaseSelection cases, CaseOrder order, Func<Stream> open, CancellationToken cancellation)
    {
        using var rows = cases.Read(order, TimeSpan.MaxValue, cancellation);
        new JsonRows(rows, open()).WriteLines();
        return rows.RowsRead;
    }
}
