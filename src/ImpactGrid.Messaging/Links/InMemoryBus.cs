using ImpactGrid.Messaging.Wire;
using MassTransit;
using MassTransit.Transports.Fabric;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// Joins a coordinator and a worker inside one process, with the same messages as a broker would carry.
/// </summary>
public sealed class InMemoryBus : IAsyncDisposable
{
    private readonly List<Local> links = [];
    private IBusControl? bus;

    public Link Add(Address address, ILogger log)
    {
        links.Add(new Local(address, log));
        return links[^1];
    }

    public async Task Start(CancellationToken cancellation)
    {
        var created = Bus.Factory.CreateUsingInMemory(configuration =>
        {
            configuration.AutoStart = false;
            PacketSerializer.UseIn(configuration);
            links.ForEach(link => link.Declare(configuration));
        });
        await created.StartAsync(cancellation);
        bus = created;
        foreach (var link in links)
        {
            await link.Open(created);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (bus is not null)
        {
            await bus.StopQuietly();
        }
    }

    private sealed class Local(Address address, ILogger log) : Link(address, log)
    {
        public void Declare(IInMemoryBusFactoryConfigurator configuration) =>
            configuration.ReceiveEndpoint(Queue, endpoint =>
            {
                foreach (var key in RoutingKeys)
                {
                    endpoint.Bind(Exchange, ExchangeType.Direct, key);
                }

                Configure(endpoint);
                endpoint.ConcurrentMessageLimit = Prefetch;
            });

        public async Task Open(IBus started) => Outbox = await started.GetSendEndpoint(ExchangeAddress);
    }
}
