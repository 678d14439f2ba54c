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

    private readonly List<Uri> hosts;
    private readonly string virtualHost;
    private readonly string password;
    private readonly X509Certificate2Collection? authorities;

    /// <summary>The host that answered last, or that is tried next.</summary>
    private volatile Uri url;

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
        hosts = BrokerUrl.Parse(text);
        url = hosts[0];
        var login = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        virtualHost = url.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(url.AbsolutePath[1..]) : "/";
        User = login[0].Length > 0 ? login[0] : user ?? ConnectionFactory.DefaultUser;
        this.password = login.Length > 1 ? login[1] : password ?? ConnectionFactory.DefaultPass;
        this.authorities = authorities;
    }

    public string User { get; }

    private bool Secure => url.Scheme == "amqps";

    private ushort Port => PortOf(url);

    public override string ToString()
    {
        var addresses = string.Join(',', hosts.Select(host => $"{host.Host}:{PortOf(host)}"));
        return $"{url.Scheme}://{addresses}/{virtualHost.TrimStart('/')}";
    }

    /// <summary>
    /// A plain connection, which tells quickly and exactly why a broker cannot be used. The hosts are tried in turn,
    /// and a bus that is configured next goes to the one that answered.
    /// </summary>
    public async Task<IConnection> Connect(CancellationToken cancellation)
    {
        for (var tried = 1; ; tried++)
        {
            try
            {
                return await ConnectToCurrentHost(cancellation);
            }
            catch (Exception fault) when (!BrokerException.Explain(fault, this).IsLasting)
            {
                url = hosts[(hosts.FindIndex(host => ReferenceEquals(host, url)) + 1) % hosts.Count];
                if (tried == hosts.Count || cancellation.IsCancellationRequested)
                {
                    throw;
                }
            }
        }
    }

    private ushort PortOf(Uri host)
    {
        var usualPort = Secure ? 5671 : 5672;
        return (ushort)(host.Port > 0 ? host.Port : usualPort);
    }

    private Task<IConnection> ConnectToCurrentHost(CancellationToken cancellation) =>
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
