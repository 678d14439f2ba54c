using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web;

/// <summary>Writes whole responses.</summary>
internal static class Replies
{
    public const string JsonType = "application/json; charset=utf-8";

    public static readonly JsonSerializerOptions JsonNames = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public static Task Json(HttpContext context, object value, int status = StatusCodes.Status200OK) =>
        Text(context, JsonSerializer.Serialize(value, JsonNames), JsonType, status);

    public static Task Page(HttpContext context, string html, int status = StatusCodes.Status200OK) =>
        Text(context, html, "text/html; charset=utf-8", status);

    public static Task Text(HttpContext context, string text, string mediaType, int status = StatusCodes.Status200OK)
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, mediaType);
        return context.Response.WriteAsync(text, context.RequestAborted);
    }
}
