using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Text;
using ImpactGrid.Web.Site;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ImpactGrid.Web;

/// <summary>Turns whatever goes wrong into a status and a sentence: JSON under the API, and a page elsewhere.</summary>
internal static class Faults
{
    public static async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: Status404NotFound })
            {
                await Reply(context, Status404NotFound, "there is nothing at this address.");
            }
            else if (context.Response is { HasStarted: false, StatusCode: Status405MethodNotAllowed })
            {
                await Reply(context, Status405MethodNotAllowed, "this server only reads. Use GET.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested || context.Response.HasStarted)
        {
            // A broken connection is the only way left to say that a download is not whole.
            context.Abort();
        }
        catch (Exception fault)
        {
            var (status, message) = Explain(fault);
            if (status == Status500InternalServerError)
            {
                await Console.Error.WriteLineAsync(
                    TextTable.Printable($"error: {context.Request.Path}: {fault.Message}")
                );
            }

            context.Response.Headers.ContentDisposition = default;
            await Reply(context, status, message);
        }
    }

    private static (int Status, string Message) Explain(Exception fault) =>
        fault switch
        {
            RefusedException refused => (refused.Status, refused.Message),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),
            BadInputException bad => (
                Status400BadRequest,
                string.Join('\n', bad.Problems.Select(problem => problem with { File = null }))
            ),
            TimeoutException => (
                Status504GatewayTimeout,
                $"{fault.Message} Ask for less, or start the server with a longer --timeout."
            ),
            OperationFailedException => (Status500InternalServerError, fault.Message),
            _ => (Status500InternalServerError, "the server failed. Its log has the reason."),
        };

    private static Task Reply(HttpContext context, int status, string message) =>
        context.Request.IsForApi()
            ? Replies.Json(context, new { Error = message }, status)
            : Replies.Page(context, PageLayout.Problem(status, message), status);
}
