using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace ImpactGrid.Web.Api;

/// <summary>The API's answers that hold rows: a page of cases, one case, a query and a download.</summary>
internal sealed class RowsApi(ReadLimiters limiters, TimeSpan limit)
{
    private const int MostRows = 10_000;
    private const int MostBytes = 16 << 20;
    private const int UsualCases = 100;

    private static readonly string[] SelectionParameters = ["where", "columns", "sort", "order"];

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/runs/{run}/cases", context =>
            Gather(context, (store, body) => WriteCases(context, store, body))
        );
        routes.MapGet("/api/runs/{run}/cases/{index}", context =>
            Gather(context, (store, body) => WriteCase(context, store, body))
        );
        routes.MapMethods("/api/query", [HttpMethods.Get, HttpMethods.Post], Query);
        foreach (var format in ExportFormat.All)
        {
            routes.MapGet($"/api/runs/{{run}}/cases.{format.Name}", context => Export(context, format));
        }
    }

    private static async Task<string> PostedSql(HttpRequest request)
    {
        try
        {
            using var body = await JsonDocument.ParseAsync(
                request.Body,
                cancellationToken: request.HttpContext.RequestAborted
            );
            return body.RootElement.GetProperty("sql").GetString() ?? "";
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new BadInputException("""post JSON such as {"sql": "SELECT 1"}.""");
        }
    }

    /// <summary>
    /// An object with the head's properties, then the columns, the rows and whether rows were left out.
    /// </summary>
    private static void WriteRows(Stream body, object head, ReadOnlyQuery rows, long most)
    {
        body.Write(JsonSerializer.SerializeToUtf8Bytes(head, Replies.JsonNames).AsSpan(..^1));
        body.Write(",\"columns\":"u8);
        JsonSerializer.Serialize(body, rows.Columns);
        body.Write(",\"rows\":"u8);
        var truncated = new JsonRows(rows, body).WriteArray(most, MostBytes);
        body.Write(truncated ? ",\"truncated\":true}"u8 : ",\"truncated\":false}"u8);
    }

    private static Stream Attachment(HttpContext context, string name, ExportFormat format)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{name}.{format.Name}");
        context.Response.Headers.ContentDisposition = disposition.ToString();
        context.Response.ContentType = format.MediaType;

        // This thread is the download's own, so it may wait for the client.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        return context.Response.Body;
    }

    /// <summary>
    /// The answer is made whole before it is sent, so that a late error still gets its status and a slow client holds
    /// no snapshot.
    /// </summary>
    private async Task Gather(HttpContext context, Action<ResultStore, Stream> write)
    {
        using var body = new MemoryStream();
        await limiters.Queries.Read(context, store => write(store, body));
        (context.Response.ContentType, context.Response.ContentLength) = (Replies.JsonType, body.Length);
        await context.Response.Body.WriteAsync(body.GetBuffer().AsMemory(0, (int)body.Length), context.RequestAborted);
    }

    private void WriteCases(HttpContext context, ResultStore store, Stream body)
    {
        var request = context.Request;
        request.Allow([.. SelectionParameters, "offset", "limit"]);
        var order = request.Order() with
        {
            Skip = request.Whole("offset", long.MaxValue) ?? 0,
            Take = request.Whole("limit", MostRows) ?? UsualCases,
        };
        var selection = request.Selection(store);
        var total = selection.Count(limit, context.RequestAborted);
        using var rows = selection.Read(order, limit, context.RequestAborted);
        WriteRows(
            body,
            new
            {
                Run = selection.Run.Number,
                Partial = !selection.Run.IsComplete,
                Total = total,
                Offset = order.Skip,
            },
            rows,
            order.Take
        );
    }

    private void WriteCase(HttpContext context, ResultStore store, Stream body)
    {
        var run = context.Request.Run(store);
        var index = context.Request.Case(store, run);
        using var rows = new CaseSelection(store, run, $"case_index = {index}", []).Read(
            new CaseOrder(),
            limit,
            context.RequestAborted
        );
        new JsonRows(rows, body).WriteLines();
    }

    private async Task Query(HttpContext context)
    {
        var request = context.Request;
        request.Allow("sql", "format", "limit");
        var sql = HttpMethods.IsPost(request.Method) ? await PostedSql(request) : request.Text("sql") ?? "";
        var most = request.Whole("limit", MostRows) ?? MostRows;
        if (request.Choice("format", "json", "csv") == "json")
        {
            await Gather(context, WriteJson);
        }
        else
        {
            await limiters.Downloads.Read(context, WriteCsv);
        }

        void WriteJson(ResultStore store, Stream body)
        {
            using var rows = ReadOnlyQuery.Start(store, sql, limit, context.RequestAborted);
            WriteRows(body, new { rows.Notices }, rows, most);
        }

        void WriteCsv(ResultStore store)
        {
            using var rows = ReadOnlyQuery.Start(store, sql, limit, context.RequestAborted);
            var name = rows.Notices.Count == 0 ? "query" : "query-partial";
            CsvFormat.WriteFile(rows, Attachment(context, name, ExportFormat.Csv));
        }
    }

    private Task Export(HttpContext context, ExportFormat format) => limiters.Downloads.Read(context, store =>
        {
            context.Request.Allow(SelectionParameters);
            var selection = context.Request.Selection(store);
            var run = selection.Run;
            var name = $"{run.Study}-run{run.Number}{(run.IsComplete ? "" : "-partial")}";
            format.Write(
                selection,
                context.Request.Order(),
                () => Attachment(context, name, format),
                context.RequestAborted
            );
        });
}
