using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ImpactGrid.EndToEnd.Tests.Running;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public sealed class CredentialTests
{
    private const string Password = "s3cret/w@rd";

    [Fact]
    public void Amqps_with_a_virtual_host_and_a_password_file_works_and_the_password_shows_nowhere()
    {
        Assert.SkipUnless(
            LocalBroker.IsInstalled,
            "This test gives the broker certificate files, so it needs rabbitmq-server installed."
        );
        using var site = new Site();
        var port = ITestBroker.FreePort();
        WriteCertificates(site.Scratch);
        using var broker = new LocalBroker(
            $"listeners.ssl.1 = 127.0.0.1:{port}",
            $"ssl_options.cacertfile = {site.Scratch.PathOf("ca.pem")}",
            $"ssl_options.certfile = {site.Scratch.PathOf("server.pem")}",
            $"ssl_options.keyfile = {site.Scratch.PathOf("server.key")}",
            "ssl_options.verify = verify_none",
            "default_user = grid",
            $"default_pass = {Password}",
            "default_vhost = dams"
        );
        broker.Start();
        site.Scratch.Write("s.yaml", Sweeps.Small);
        site.Environment["IMPACTGRID_BROKER"] = $"amqps://grid@127.0.0.1:{port}/dams";
        site.Environment["IMPACTGRID_BROKER_PASSWORD_FILE"] = site.Scratch.Write("password", $"{Password}\n");

        var untrusted = site.Run("worker");
        site.Environment["IMPACTGRID_BROKER_CA_FILE"] = "ca.pem";
        var wrongPassword = site.Run("status", "--broker", $"amqps://grid:s3cret-not@127.0.0.1:{port}/dams");
        var wrongHost = site.Run("status", "--broker", $"amqps://grid@127.0.0.1:{port}/bridges");
        var unescaped = site.Run("status", "--broker", $"amqps://grid:{Password}@127.0.0.1:{port}/dams");
        var worker = site.Connected("worker");
        var run = site.Run(
                "run",
                "s.yaml",
                "--broker",
                $"amqps://grid:{Uri.EscapeDataString(Password)}@127.0.0.1:{port}/dams"
            )
            .Succeeded();

        Assert.Equal(
            (1, 1, 1, 2),
            (untrusted.ExitCode, wrongPassword.ExitCode, wrongHost.ExitCode, unescaped.ExitCode)
        );
        Assert.Contains("not trusted", untrusted.Error);
        Assert.Contains("refused the login", wrongPassword.Error);
        Assert.Contains("no such virtual host", wrongHost.Error);
        var everything = string.Concat(
            new[] { untrusted, wrongPassword, wrongHost, unescaped, run }.Select(outcome =>
                outcome.Output + outcome.Error
            )
        );
        Assert.DoesNotContain(
            "s3cret",
            everything + worker.Error + Encoding.Latin1.GetString(File.ReadAllBytes(site.Database))
        );
    }

    private static void WriteCertificates(Scratch scratch)
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var authorityKey = RSA.Create(2048);
        using var serverKey = RSA.Create(2048);
        var authorityRequest = new CertificateRequest(
            "CN=Test authority",
            authorityKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(from, to);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var serverRequest = new CertificateRequest(
            "CN=Test broker",
            serverKey,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        serverRequest.CertificateExtensions.Add(names.Build());
        using var server = serverRequest.Create(authority, from, to, [1]);
        scratch.Write("ca.pem", authority.ExportCertificatePem());
        scratch.Write("server.pem", server.ExportCertificatePem());
        scratch.Write("server.key", serverKey.ExportRSAPrivateKeyPem());
    }
}
