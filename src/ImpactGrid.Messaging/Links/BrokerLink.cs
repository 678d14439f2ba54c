using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;
using MassTransit;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using RabbitMQ.Client.Exceptions;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// A link over RabbitMQ. It pings itself through the broker, and when it hears nothing it builds a new bus:
/// a bus can lose its consumer and still call itself healthy.
/// </summary>
public sealed partial class BrokerLink(Broker broker, Address address, ILogger log)
    : Link(address, log),
        IAsyncDisposable
{
    private static readonly TimeSpan PingEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(8);

    private readonly CancellationTokenSource closing = new();
    private IBusControl? bus;
    private Task watching = Task.CompletedTask;
    private volatile string? lastFault;

    /// <summary>A link that we close ourselves is in no trouble, and must not leave a note on its runs.</summary>
    public override string? Trouble =>
        (IsOpen && Silence < LongestSilence) || closing.IsCancellationRequested
            ? null
            : lastFault ?? $"waiting for the broker {broker}.";

    /// <param name="patience">How long to wait for a broker that cannot be reached; null for ever.</param>
    /// <exception cref="BrokerException">The wait ran out, or a setting is wrong.</exception>
    public async Task Start(TimeSpan? patience, CancellationToken cancellation)
    {
        var giveUpAt = DateTime.UtcNow + patience;
        await Connect(
            fault => !fault.IsLasting && !(DateTime.UtcNow > giveUpAt),
            quiet: patience is not null,
            cancellation
        );
        watching = Task.Run(Watch, CancellationToken.None);
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Disconnect();
        closing.Dispose();
    }

    private async Task Watch()
    {
        using var timer = new PeriodicTimer(PingEvery);
        var unanswered = 0;
        while (await timer.WaitForNextTickAsync(closing.Token))
        {
            // Pings are counted, not seconds, so that a process which was itself frozen does not blame the broker.
            unanswered = Silence < PingEvery * 1.5 ? 0 : unanswered + 1;
            if (unanswered * PingEvery >= LongestSilence - PingEvery)
            {
                LogLost(Log, broker);
                await Disconnect();

                // The settings have worked before, so even a refusal may pass, as while a new broker gets its users.
                await Connect(_ => true, quiet: false, closing.Token);
                unanswered = 0;
            }

            _ = Send(Address.Name, new Ping(), closing.Token);
        }
    }

    private async Task Connect(Func<BrokerException, bool> worthWaiting, bool quiet, CancellationToken cancellation)
    {
        var retry = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle(worthWaiting),
            MaxRetryAttempts = int.MaxValue,
            Delay = TimeSpan.FromSeconds(0.5),
            BackoffType = DelayBackoffType.Linear,
            MaxDelay = TimeSpan.FromSeconds(3),
            UseJitter = true,
            OnRetry = attempt =>
            {
                var fault = attempt.Outcome.Exception!.Message;
                if (fault != lastFault && !quiet)
                {
                    LogWaiting(Log, fault);
                }

                lastFault = fault;
                return default;
            },
        };
        await new ResiliencePipelineBuilder().AddRetry(retry).Build().ExecuteAsync(TryConnect, cancellation);
        lastFault = null;
        LogConnected(Log, broker, Address.Name);
    }

    private async ValueTask TryConnect(CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeSpan.FromSeconds(30));
        try
        {
            await Probe(limit.Token).WaitAsync(limit.Token);
            bus = Bus.Factory.CreateUsingRabbitMq(Configure);
            await bus.StartAsync(limit.Token).WaitAsync(limit.Token);
            Heard();
            Outbox = await bus.GetSendEndpoint(ExchangeAddress);
        }
        catch (Exception fault) when (fault is not BrokerException)
        {
            await Disconnect();
            cancellation.ThrowIfCancellationRequested();
            throw BrokerException.Explain(fault, broker);
        }
    }

    private async Task Probe(CancellationToken cancellation)
    {
        await using var connection = await broker.Connect(cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        await channel.ExchangeDeclareAsync(
            Exchange,
            "direct",
            durable: true,
            autoDelete: false,
            cancellationToken: cancellation
        );
        try
        {
            // It may be our own consumer from before a crash, which the broker drops after its heartbeats. So this is
            // waited out.
            if ((await channel.QueueDeclarePassiveAsync(Queue, cancellation)).ConsumerCount > 0)
            {
                throw new BrokerException(
                    $"another process consumes {Queue} on the broker {broker}. Give each coordinator its own name with --coordinator.",
                    isLasting: false
                );
            }
        }
        catch (OperationInterruptedException absent) when (absent.ShutdownReason?.ReplyCode == 404)
        {
            // The bus declares it.
        }
    }

    private void Configure(IRabbitMqBusFactoryConfigurator configuration)
    {
        configuration.AutoStart = false;
        broker.Configure(configuration, Queue);
        PacketSerializer.UseIn(configuration);
        configuration.ReceiveEndpoint(Queue, endpoint =>
        {
            endpoint.Durable = true;
            endpoint.ExclusiveConsumer = true;

            // With an expiry, this removes only the queue's own exchange, once the queue has expired.
            endpoint.AutoDelete = Address.Expiry is not null;
            endpoint.QueueExpiration = Address.Expiry;
            foreach (var key in RoutingKeys)
            {
                endpoint.Bind(Exchange, binding =>
                    (binding.ExchangeType, binding.RoutingKey, binding.Durable, binding.AutoDelete) = (
                        "direct",
                        key,
                        true,
                        false
                    )
                );
            }

            Configure(endpoint);
        });
    }

    private async Task Disconnect()
    {
        Outbox = null;
        if (Interlocked.Exchange(ref bus, null) is { } old)
        {
            await old.StopQuietly();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting, because {Reason}")]
    private static partial void LogWaiting(ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "Lost the broker {Broker}; connecting again")]
    private static partial void LogLost(ILogger log, Broker broker);

    [LoggerMessage(LogLevel.Information, "Connected to {Broker} as {Name}")]
    private static partial void LogConnected(ILogger log, Broker broker, string name);
}
