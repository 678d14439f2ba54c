using System.Net;
using ImpactGrid.Inputs.Errors;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web.Access;

/// <summary>Decides which requests get in, and tells the browser what the answers may do.</summary>
internal sealed class Gate
{
    public const string HealthPath = "/health";

    /// <summary>
    /// A report is one file with its styles inside, so it gets inline styles and, in return, no scripts at all.
    /// </summary>
    public const string ReportPolicy = $"{CommonPolicy}; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

    private const string CommonPolicy =
        "default-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action 'self'";
    private const string PagePolicy =
        $"{CommonPolicy}; style-src 'self'; img-src 'self'; script-src 'self'; connect-src 'self'; "
        + $"require-trusted-types-for 'script'";

    private readonly bool onLoopback;
    private readonly SignIn? signIn;

    public Gate(List<ListenAddress> addresses, AccessToken? token)
    {
        var open = addresses.Find(address => !address.IsLoopback);
        if (open is not null && token is null)
        {
            throw new BadInputException(
                $"other machines can reach {open.Url}, so it needs a token. "
                    + $"Set {AccessToken.Variable}, or name a file that holds one with --token-file.",
                key: "--urls"
            );
        }

        onLoopback = open is null;
        signIn = token is null ? null : new SignIn(token);
    }

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = PagePolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A web site can point its own name at 127.0.0.1 and then read this server as if it were part of that site.
        if (onLoopback && !IsLoopback(request.Host.Host))
        {
            throw new RefusedException(
                StatusCodes.Status403Forbidden,
                "this server answers only to localhost and loopback addresses."
            );
        }

        // Another site cannot read the answers, but it could keep the machine busy asking.
        if (
            request.Headers["Sec-Fetch-Site"] is ["cross-site" or "same-site"]
            && (request.IsForApi() || request.Headers["Sec-Fetch-Dest"] != "document")
        )
        {
            throw new RefusedException(
                StatusCodes.Status403Forbidden,
                "other sites may link to the pages, but may not call this server."
            );
        }

        var isPublic =
            request.Path == HealthPath || request.Path == "/favicon.ico" || request.Path.StartsWithSegments("/assets");
        return signIn is null || isPublic ? next(context) : signIn.Require(context, next);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
