namespace ImpactGrid.Messaging.Links;

/// <summary>Reads <c>amqp[s]://user:password@host:port,host:port/vhost</c>.</summary>
internal static class BrokerUrl
{
    /// <returns>A whole URL for each host.</returns>
    /// <exception cref="FormatException">The message never repeats the URL, which may hold the password.</exception>
    public static List<Uri> Parse(string text)
    {
        var url = text.Trim();
        var loginStart = url.IndexOf("://", StringComparison.Ordinal) + "://".Length;
        if (loginStart < "://".Length)
        {
            throw Malformed();
        }

        var pathStart = url.IndexOf('/', loginStart);
        var hostsEnd = pathStart < 0 ? url.Length : pathStart;
        var hostsStart = Math.Max(loginStart, url[..hostsEnd].LastIndexOf('@') + 1);
        var hosts = url[hostsStart..hostsEnd].Split(',', StringSplitOptions.TrimEntries);
        return [.. hosts.Select(host => ParseOne(url[..hostsStart] + host + url[hostsEnd..]))];
    }

    private static Uri ParseOne(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("amqp" or "amqps"))
        {
            throw Malformed();
        }

        // These mean that the password holds a /, ? or #, and then part of it would be taken for the host.
        var spillsOver =
            url.Query.Length + url.Fragment.Length > 0 || url.AbsolutePath.Contains('@', StringComparison.Ordinal);
        return url.Host.Length > 0 && !spillsOver ? url : throw Malformed();
    }

    private static FormatException Malformed() =>
        new(
            "the broker must be written amqp[s]://user:password@host:port/vhost, with any / ? # @ or % in the password "
                + "percent-encoded. Several hosts have commas between them."
        );
}
