using ImpactGrid.Messaging.Wire;
using MassTransit;
using MassTransit.Transports.Fabric;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// Joins a coordinator and a worker inside one process, with the same messages as a broker would carry.
/// </summary>
public sealed class InMemoryBus(TimeProvider clock, ILogger<InMemoryBus> log) : IAsyncDisposable
{
    private readonly List<Local> links = [];
    private IBusControl? bus;

    /// <summary>Add every link first: opening one opens them all.</summary>
    public Link Add(Address address)
    {
        links.Add(new Local(this, address, clock, log));
        return links[^1];
    }

    private async Task Start(CancellationToken cancellation)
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
            await link.Attach(created);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (bus is not null)
        {
            await bus.StopQuietly();
        }
    }

    private sealed class Local(InMemoryBus bus, Address address, TimeProvider clock, ILogger log)
        : Link(address, clock, log)
    {
        public override Task Open(CancellationToken cancellation) => bus.Start(cancellation);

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

        public async Task Attach(IBus started) => Outbox = await started.GetSendEndpoint(ExchangeAddress);
    }
}
