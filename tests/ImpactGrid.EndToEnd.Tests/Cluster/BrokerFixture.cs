namespace ImpactGrid.EndToEnd.Tests.Cluster;

/// <summary>One broker for the tests of a class, started when the first of them asks.</summary>
public sealed class BrokerFixture : IDisposable
{
    private ITestBroker? broker;

    internal string Url => (broker ??= Started()).Url;

    /// <summary>Skips the test where there is no way to have a broker.</summary>
    /// <param name="settings">Lines for rabbitmq.conf.</param>
    internal static ITestBroker Create(params string[] settings)
    {
        Assert.SkipUnless(
            LocalBroker.IsInstalled || ContainerBroker.IsAvailable,
            "This test needs a real broker: install rabbitmq-server (or set RABBITMQ_BIN to its bin folder), "
                + "or start Docker."
        );
        return LocalBroker.IsInstalled ? new LocalBroker(settings) : new ContainerBroker(settings);
    }

    internal static ITestBroker Started(params string[] settings)
    {
        var created = Create(settings);
        try
        {
            created.Start();
            return created;
        }
        catch
        {
            created.Dispose();
            throw;
        }
    }

    public void Dispose() => broker?.Dispose();
}
