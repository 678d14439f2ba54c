using ImpactGrid.Coordinator;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Solvers;
using ImpactGrid.Worker;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ImpactGrid.Cli.Running;

/// <summary>What a coordinator is started with.</summary>
/// <param name="Broker">Null to solve in this process, on <paramref name="Threads"/> threads.</param>
internal sealed record CoordinatorSetup(
    string Database,
    Address Address,
    Broker? Broker,
    SolverCatalog Catalog,
    int Threads,
    DispatchSettings Dispatch
)
{
    public NameClaim? Claim { get; init; }

    public FinishHook? OnFinish { get; init; }
}

/// <summary>A coordinator wired to its workers: those on a broker, or one in this process.</summary>
internal sealed class CoordinatorHost : IAsyncDisposable
{
    private readonly IAsyncDisposable transport;
    private readonly WorkerNode? worker;
    private readonly FinishHook? onFinish;

    public CoordinatorHost(CoordinatorSetup setup, TimeProvider clock, ILoggerFactory logs)
    {
        onFinish = setup.OnFinish;
        if (setup.Broker is { } broker)
        {
            var link = new BrokerLink(broker, setup.Address, clock, logs.CreateLogger<BrokerLink>())
            {
                Claim = setup.Claim,
            };
            (transport, Link) = (link, link);
        }
        else
        {
            var bus = new InMemoryBus(clock, logs.CreateLogger<InMemoryBus>());
            (transport, Link) = (bus, bus.Add(setup.Address));
        }

        Node = new CoordinatorNode(setup.Database, Link, setup.Dispatch, clock, logs);
        onFinish?.Watch(Node, logs.CreateLogger<FinishHook>());
        if (transport is InMemoryBus local)
        {
            worker = new WorkerNode(
                local.Add(Address.NewWorker()),
                setup.Catalog,
                new WorkerSettings(setup.Threads) { Grace = TimeSpan.Zero },
                clock,
                NullLogger<WorkerNode>.Instance,
                Node.StudyOf
            );
        }
    }

    public Link Link { get; }

    public CoordinatorNode Node { get; }

    /// <summary>Waits for a broker that is not up yet.</summary>
    public async Task Connect(CancellationToken cancellation)
    {
        await Link.Open(cancellation);
        Node.Wake();
    }

    public async ValueTask DisposeAsync()
    {
        // The worker goes first, which ends any program that it has started.
        await (worker?.Stop() ?? Task.CompletedTask);

        // A stopping bus waits for the messages in hand, so the node must still be there to take them.
        await transport.DisposeAsync();
        await Node.DisposeAsync();
        worker?.Dispose();
        await (onFinish?.Calls ?? Task.CompletedTask);
    }
}
