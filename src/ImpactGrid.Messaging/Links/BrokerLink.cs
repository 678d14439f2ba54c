using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;
using MassTransit;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// A link over RabbitMQ. It pings itself through the broker, and when it hears nothing it builds a new bus:
/// a bus can lose its consumer and still call itself healthy.
/// </summary>
public sealed partial class BrokerLink : Link, IAsyncDisposable
{
    private static readonly TimeSpan PingEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan TimeForLastSends = TimeSpan.FromSeconds(1);

    private readonly Broker broker;
    private readonly BrokerProbe probe;
    private readonly Uplink uplink;
    private readonly CancellationTokenSource closing = new();
    private IBusControl? bus;
    private Task watching = Task.CompletedTask;
    private volatile Task lastPersistentSend = Task.CompletedTask;
    private volatile string? lastFault;

    public BrokerLink(Broker broker, Address address, TimeProvider clock, ILogger<BrokerLink> log)
        : base(address, clock, log)
    {
        this.broker = broker;
        probe = new BrokerProbe(broker, clock);
        uplink = new Uplink(probe.Accepts, clock);
    }

    /// <summary>For a coordinator service. The link does not consume while another database has the name.</summary>
    public NameClaim? Claim { get; init; }

    /// <summary>A link that we close ourselves is in no trouble, and must not leave a note on its runs.</summary>
    public override string? Trouble =>
        (IsOpen && Silence < LongestSilence) || closing.IsCancellationRequested
            ? null
            : lastFault ?? $"waiting for the broker {broker}.";

    /// <exception cref="BrokerException">A setting is wrong.</exception>
    public override async Task Open(CancellationToken cancellation)
    {
        await Connect(fault => !fault.IsLasting, isCommand: false, cancellation);
        watching = Task.Run(Watch, CancellationToken.None);
    }

    /// <summary>For a command that a user is waiting for.</summary>
    /// <param name="patience">How long to wait for a broker that cannot be reached.</param>
    /// <exception cref="BrokerException">The wait ran out, a setting is wrong, or the broker has an alarm.</exception>
    public async Task OpenWithin(TimeSpan patience, CancellationToken cancellation)
    {
        var giveUpAt = Clock.GetUtcNow() + patience;
        await Connect(fault => !fault.IsLasting && Clock.GetUtcNow() <= giveUpAt, isCommand: true, cancellation);
        watching = Task.Run(Watch, CancellationToken.None);
    }

    public override Task<bool> Send(string to, Message message, CancellationToken cancellation = default)
    {
        var sending = SendThroughUplink(to, message, cancellation);
        if (message.Lifetime is null)
        {
            lastPersistentSend = sending;
        }

        return sending;
    }

    public async ValueTask DisposeAsync()
    {
        if (closing.IsCancellationRequested)
        {
            return;
        }

        // The news that a run has ended is often the last thing that a process sends.
        await lastPersistentSend.WaitAsync(TimeForLastSends).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await closing.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Disconnect();
        uplink.Dispose();
        closing.Dispose();
    }

    private async Task<bool> SendThroughUplink(string to, Message message, CancellationToken cancellation)
    {
        try
        {
            var whole = Packet.Encode(message);
            return await uplink.Send(
                whole,
                frame => SendFrame(to, frame, message.Lifetime, cancellation),
                cancellation
            );
        }
        catch (Exception fault) when (fault is OperationCanceledException or ObjectDisposedException)
        {
            return false;
        }
    }

    private async Task Watch()
    {
        using var timer = new PeriodicTimer(PingEvery, Clock);
        var unanswered = 0;
        while (await timer.WaitForNextTickAsync(closing.Token))
        {
            // Pings are counted, not seconds, so that a process which was itself frozen does not blame the broker.
            unanswered = Silence < PingEvery * 1.5 ? 0 : unanswered + 1;
            if (unanswered * PingEvery >= LongestSilence - PingEvery)
            {
                await Recover();
                unanswered = 0;
            }

            _ = Send(Address.Name, new Ping(), closing.Token);
        }
    }

    private async Task Recover()
    {
        // During an alarm the broker would not notice us leave, and our old consumer would keep us from our own queue.
        var alarm = probe.WaitOutAlarm(NoteFault, closing.Token);
        await ((Task)alarm).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (alarm is { IsCompletedSuccessfully: true, Result: true })
        {
            lastFault = null;
            LogAlarmOver(Log, broker);
            return;
        }

        closing.Token.ThrowIfCancellationRequested();
        LogLost(Log, broker);
        await Disconnect();

        // The settings have worked before, so even a refusal may pass, as while a new broker gets its users.
        await Connect(_ => true, isCommand: false, closing.Token);
    }

    private void NoteFault(string fault)
    {
        if (fault != lastFault)
        {
            LogWaiting(Log, fault);
        }

        lastFault = fault;
    }

    private async Task Connect(Func<BrokerException, bool> worthWaiting, bool isCommand, CancellationToken cancellation)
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
                NoteFault(attempt.Outcome.Exception!.Message);
                return default;
            },
        };
        Action<string> onAlarm = isCommand ? alarm => throw new BrokerException(alarm, isLasting: true) : NoteFault;
        await new ResiliencePipelineBuilder { TimeProvider = Clock }
            .AddRetry(retry)
            .Build()
            .ExecuteAsync(token => TryConnect(onAlarm, token), cancellation);
        lastFault = null;
        LogConnected(Log, broker, Address.Name);
    }

    private async ValueTask TryConnect(Action<string> onAlarm, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            await probe.WaitOutAlarm(onAlarm, cancellation);
            limit.CancelAfter(TimeSpan.FromSeconds(30));
            await RequireOwnQueue(limit.Token);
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

    private async Task RequireOwnQueue(CancellationToken cancellation)
    {
        // It may be our own consumer from before a crash, which the broker drops in time. So this is waited out.
        if (await probe.HasConsumer(Queue, cancellation))
        {
            var advice = Claim is null
                ? "It is probably this process's own lost connection, which the broker will drop."
                : "Give each coordinator its own name with --coordinator.";
            throw new BrokerException(
                $"another connection consumes {Queue} on the broker {broker}. {advice}",
                isLasting: false
            );
        }

        await (Claim?.Check(cancellation) ?? Task.CompletedTask);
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
                {
                    binding.ExchangeType = "direct";
                    binding.RoutingKey = key;
                    binding.Durable = true;
                    binding.AutoDelete = false;
                });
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

    [LoggerMessage(LogLevel.Warning, "The alarm on the broker {Broker} is over")]
    private static partial void LogAlarmOver(ILogger log, Broker broker);

    [LoggerMessage(LogLevel.Warning, "Lost the broker {Broker}; connecting again")]
    private static partial void LogLost(ILogger log, Broker broker);

    [LoggerMessage(LogLevel.Information, "Connected to {Broker} as {Name}")]
    private static partial void LogConnected(ILogger log, Broker broker, string name);
}
