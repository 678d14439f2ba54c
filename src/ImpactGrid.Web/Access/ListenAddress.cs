using System.Net;
using ImpactGrid.Inputs.Errors;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ImpactGrid.Web.Access;

/// <summary>
/// One place to listen. Host names are refused, because Kestrel would take any of them to mean every interface.
/// </summary>
/// <param name="Address">Null for <c>localhost</c>, which is both loopback addresses.</param>
internal sealed record ListenAddress(string Url, IPAddress? Address, int Port)
{
    public bool IsLoopback => Address is null || IPAddress.IsLoopback(Address);

    public static List<ListenAddress> ParseAll(string urls) =>
        [
            .. urls.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty("")
                .Select(Parse),
        ];

    public void Bind(KestrelServerOptions kestrel)
    {
        if (Address is null && Port != 0)
        {
            kestrel.ListenLocalhost(Port);
        }
        else
        {
            kestrel.Listen(Address ?? IPAddress.Loopback, Port);
        }
    }

    private static ListenAddress Parse(string url)
    {
        var plain = url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
            .Replace("://+", "://0.0.0.0", StringComparison.Ordinal);
        if (
            !Uri.TryCreate(plain, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
        )
        {
            throw new BadInputException(
                $"write each address as a scheme, a host and a port only, like {WebSettings.DefaultUrls}.",
                key: "--urls"
            );
        }

        if (uri.Scheme == "https")
        {
            throw new BadInputException(
                "the server speaks plain HTTP. For https, put a reverse proxy in front of it.",
                key: "--urls"
            );
        }

        if (uri.Host == "localhost")
        {
            return new ListenAddress(url, null, uri.Port);
        }

        return IPAddress.TryParse(uri.Host, out var address)
            ? new ListenAddress(url, address, uri.Port)
            : throw new BadInputException(
                $"'{uri.Host}' is a name. "
                    + $"Write localhost, one of this machine's IP addresses, or 0.0.0.0 for all of them.",
                key: "--urls"
            );
    }
}
