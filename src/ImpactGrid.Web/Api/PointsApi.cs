using System.Runtime.InteropServices;
using System.Text.Json;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Studies.Layouts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace ImpactGrid.Web.Api;

/// <summary>
/// Whole columns for the page of plots, which filters them in the browser. The answer is a 64-bit float for each value,
/// row by row; then JSON with the count of rows and each text column's words; then the length of that JSON in 32 bits.
/// A word is sent as its place among the column's words, and an empty value as NaN.
/// </summary>
internal sealed class PointsApi(ReadLimiters limiters, TimeSpan limit)
{
    /// <summary>At 8 bytes each, this is what a browser can be asked to hold.</summary>
    private const long MostValues = 60_000_000;

    private const int MostWords = 1000;

    public void Map(IEndpointRouteBuilder routes) =>
        routes.MapGet("/api/runs/{run}/points", context =>
            limiters.Downloads.Read(context, store => Send(context, store))
        );

    private static double PlaceOf(string? word, OrderedDictionary<string, int> words)
    {
        // Past the limit, the one word more tells the page that this column cannot be an axis.
        if (word is null || words.Count > MostWords)
        {
            return double.NaN;
        }

        words.TryAdd(word, words.Count);
        return words[word];
    }

    private static double NumberOf(SqlValue value) => value.Type == SqlType.Null ? double.NaN : value.Real;

    private void Send(HttpContext context, ResultStore store)
    {
        context.Request.Allow("where", "columns");
        var selection = context.Request.Selection(store);
        var columns = selection.Columns;
        var cases = selection.Count(limit, context.RequestAborted);
        if (cases * columns.Count > MostValues)
        {
            throw new BadInputException(
                $"{cases:N0} cases in {columns.Count} columns are more than the {MostValues:N0} values that the "
                    + $"page holds. Narrow them with a condition."
            );
        }

        using var rows = selection.Read(new CaseOrder(), limit, context.RequestAborted);
        context.Response.ContentType = "application/octet-stream";

        // This thread is the request's own, so it may wait for the client.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        var body = new BufferedStream(context.Response.Body, 1 << 18);
        var words = columns
            .Select(column => column.Type == ColumnType.Text ? new OrderedDictionary<string, int>() : null)
            .ToArray();
        var row = new double[columns.Count];
        while (rows.Read())
        {
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = words[column] is { } known ? PlaceOf(rows[column].Text, known) : NumberOf(rows[column]);
            }

            body.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        var summary = new
        {
            Rows = rows.RowsRead,
            Columns = columns.Zip(words, (column, known) => new
            {
                column.Name,
                Words = known?.Keys,
                HasTooManyWords = known?.Count > MostWords,
            })
        };
        var json = JsonSerializer.SerializeToUtf8Bytes(summary, Replies.JsonNames);
        body.Write(json);
        body.Write(BitConverter.GetBytes(json.Length));
        body.Flush();
    }
}
