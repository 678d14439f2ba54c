using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using MassTransit;
using RabbitMQ.Client;

namespace ImpactGrid.Messaging.Links;

/// <summary>Where a RabbitMQ broker is and how to log in. The password goes to the broker and nowhere else.</summary>
public sealed class Broker
{
    /// <summary>
    /// Above RabbitMQ's own ceiling. The client drops its connection at a larger message, and would meet it again for
    /// ever.
    /// </summary>
    private const uint LargestDelivery = 600 << 20;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    private readonly Uri url;
    private readonly string virtualHost;
    private readonly string password;
    private readonly X509Certificate2Collection? authorities;

    /// <param name="user">Used where the URL has none, as is <paramref name="password"/>.</param>
    /// <param name="authorities">Trusted in place of the system's, for a broker with a private certificate.</param>
    /// <exception cref="FormatException">The message never repeats the URL, which may hold the password.</exception>
    public Broker(
        string text,
        string? user = null,
        string? password = null,
        X509Certificate2Collection? authorities = null
    )
    {
        // An @ past the host means that the password holds a /, ? or #, and then part of it would be taken for the
        // host.
        if (
            !Uri.TryCreate(text.Trim(), UriKind.Absolute, out var parsed)
            || parsed.Scheme is not ("amqp" or "amqps")
            || parsed.Host.Length == 0
            || parsed.Query.Length + parsed.Fragment.Length > 0
            || parsed.AbsolutePath.Contains('@', StringComparison.Ordinal)
        )
        {
            throw new FormatException(
                "the broker must be written amqp[s]://user:password@host:port/vhost, with any / ? # @ or % in the password percent-encoded."
            );
        }

        var login = parsed.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        url = parsed;
        virtualHost = parsed.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(parsed.AbsolutePath[1..]) : "/";
        User = login[0].Length > 0 ? login[0] : user ?? ConnectionFactory.DefaultUser;
        this.password = login.Length > 1 ? login[1] : password ?? ConnectionFactory.DefaultPass;
        this.authorities = authorities;
    }

    public string User { get; }

    private bool Secure => url.Scheme == "amqps";

    private ushort Port =>
        (ushort)(
            url.Port > 0 ? url.Port
            : Secure ? 5671
            : 5672
        );

    public override string ToString() => $"{url.Scheme}://{url.Host}:{Port}/{virtualHost.TrimStart('/')}";

    /// <summary>A plain connection, which tells quickly and exactly why a broker cannot be used.</summary>
    public Task<IConnection> Connect(CancellationToken cancellation) =>
        new ConnectionFactory
        {
            HostName = url.IdnHost,
            Port = Port,
            VirtualHost = virtualHost,
            UserName = User,
            Password = password,
            AutomaticRecoveryEnabled = false,
            RequestedConnectionTimeout = ConnectTimeout,
            Ssl = new SslOption(url.IdnHost, enabled: Secure) { CertificateValidationCallback = IsTrusted },
        }.CreateConnectionAsync(cancellation);

    public void Configure(IRabbitMqBusFactoryConfigurator bus, string connectionName) =>
        bus.Host(url.IdnHost, Port, virtualHost, connectionName, host =>
        {
            host.Username(User);
            host.Password(password);
            host.PublisherConfirmation = true;
            host.Heartbeat(Heartbeat);
            host.RequestedConnectionTimeout(ConnectTimeout);
            host.MaxMessageSize(LargestDelivery);
            if (Secure)
            {
                // MassTransit's own default accepts a certificate whose chain is broken.
                host.UseSsl(ssl =>
                {
                    ssl.Protocol = SslProtocols.None;
                    ssl.ServerName = url.IdnHost;
                    ssl.CertificateValidationCallback = IsTrusted;
                });
            }
        });

    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (authorities is null || certificate is not X509Certificate2 leaf || chain is null)
        {
            return errors == SslPolicyErrors.None;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        return (errors & ~SslPolicyErrors.RemoteCertificateChainErrors) == SslPolicyErrors.None && chain.Build(leaf);
    }
}
