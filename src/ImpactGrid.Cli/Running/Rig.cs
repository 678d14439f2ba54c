using ImpactGrid.Coordinator;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Solvers;
using ImpactGrid.Worker;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ImpactGrid.Cli.Running;

/// <summary>A coordinator wired to its workers: those on a broker, or one in this process.</summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly InMemoryBus? bus;
    private readonly WorkerNode? worker;

    public Rig(string databasePath, Address address, Broker? broker, SolverCatalog catalog, int threads, ILogger log)
    {
        bus = broker is null ? new InMemoryBus() : null;
        Link = bus?.Add(address, log) ?? new BrokerLink(broker!, address, log);
        Node = new CoordinatorNode(databasePath, Link, log);
        worker = bus is null
            ? null
            : new WorkerNode(bus.Add(Address.NewWorker(), log), catalog, threads, NullLogger.Instance, Node.StudyOf);
    }

    public Link Link { get; }

    public CoordinatorNode Node { get; }

    /// <summary>Waits for a broker that is not up yet.</summary>
    public async Task Connect(CancellationToken cancellation)
    {
        await (bus?.Start(cancellation) ?? ((BrokerLink)Link).Start(patience: null, cancellation));
        Node.Wake();
    }

    public async ValueTask DisposeAsync()
    {
        // The worker goes first, which ends any program that it has started.
        await (worker?.Stop(TimeSpan.Zero) ?? Task.CompletedTask);

        // A stopping bus waits for the messages in hand, so the node must still be there to take them.
        await (bus?.DisposeAsync() ?? ((BrokerLink)Link).DisposeAsync());
        await Node.DisposeAsync();
        worker?.Dispose();
    }
}
