using System.Security.Cryptography;
using ImpactGrid.Web.Site;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web.Access;

/// <summary>
/// A program shows the token in a header. A browser posts it once, so that it never stands in an address, and gets a
/// cookie.
/// </summary>
internal sealed class SignIn
{
    private const string Scheme = "Bearer ";

    private readonly AccessToken token;

    // Browsers send a cookie to every port of a host, so it must not be the token. This one dies with the process.
    private readonly string pass = RandomNumberGenerator.GetHexString(64);
    private readonly AccessToken passCheck;

    public SignIn(AccessToken token) => (this.token, passCheck) = (token, new AccessToken(pass));

    public async Task Require(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var cookie = $"impactgrid-{request.Host.Port}";
        var header = request.Headers.Authorization.ToString();
        var posted = !request.IsForApi() && HttpMethods.IsPost(request.Method) && request.HasFormContentType;
        if (posted && token.Matches((await request.ReadFormAsync(context.RequestAborted))["token"]))
        {
            context.Response.Cookies.Append(
                cookie,
                pass,
                new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax }
            );
            context.Response.StatusCode = StatusCodes.Status303SeeOther;

            // Two slashes would lead to another host.
            context.Response.Headers.Location = $"/{request.Path.ToUriComponent().TrimStart('/')}{request.QueryString}";
        }
        else if (
            passCheck.Matches(request.Cookies[cookie])
            || (header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && token.Matches(header[Scheme.Length..]))
        )
        {
            await next(context);
        }
        else
        {
            context.Response.Headers.WWWAuthenticate = Scheme.Trim();
            if (request.IsForApi())
            {
                throw new RefusedException(
                    StatusCodes.Status401Unauthorized,
                    "send the token as 'Authorization: Bearer TOKEN', or reload the page to sign in."
                );
            }

            var page = PageLayout.SignIn(posted ? "That is not the token." : "");
            await Replies.Page(context, page, StatusCodes.Status401Unauthorized);
        }
    }
}
