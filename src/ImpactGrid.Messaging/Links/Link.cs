using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Wire;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Messaging.Links;

/// <summary>A service's queue, and the means to send to others' queues, over either transport.</summary>
public abstract partial class Link(Address address, TimeProvider clock, ILogger log)
{
    /// <summary>One direct exchange routes every message by its receiver's name.</summary>
    internal const string Exchange = "impactgrid";

    /// <summary>Results wait unacknowledged until they are committed, and heartbeats must get past them.</summary>
    protected const int Prefetch = 64;

    protected static readonly Uri ExchangeAddress = new($"exchange:{Exchange}?type=direct");

    private static readonly TimeSpan SendTimeout = TimeSpan.FromSeconds(15);

    private readonly FrameAssembler assembler = new(clock);
    private long setAside;
    private long heardAt;

    // The buses here are built without MassTransit's container, which is what reports usage to its vendor.
    // The variable overrides every setting in code, so it is turned off as well.
    static Link() => Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

    public Address Address { get; } = address;

    /// <summary>
    /// A message is acknowledged when this ends. Throwing <see cref="InvalidDataException"/> sets it aside.
    /// </summary>
    public Func<Message, Task> Receiver { get; set; } = _ => Task.CompletedTask;

    /// <summary>How many malformed or oversize messages were moved to the queue's <c>_error</c> twin.</summary>
    public long SetAside => Interlocked.Read(ref setAside);

    public bool IsOpen => Outbox is not null;

    /// <summary>Why nothing is being consumed; null when all is well.</summary>
    public virtual string? Trouble => null;

    protected TimeProvider Clock { get; } = clock;

    protected ILogger Log { get; } = log;

    protected string Queue => $"{Exchange}.{Address.Name}";

    protected IEnumerable<string> RoutingKeys => new[] { Address.Name, Address.Group }.OfType<string>();

    protected TimeSpan Silence => Clock.GetElapsedTime(Interlocked.Read(ref heardAt));

    /// <summary>Null while there is no connection.</summary>
    protected ISendEndpoint? Outbox { get; set; }

    /// <summary>Starts to consume, waiting for as long as the broker is not up.</summary>
    public abstract Task Open(CancellationToken cancellation);

    /// <returns>Whether the transport confirmed it. Even then it is dropped if its receiver has no queue.</returns>
    public virtual Task<bool> Send(string to, Message message, CancellationToken cancellation = default) =>
        SendFrame(to, Packet.Encode(message), message.Lifetime, cancellation);

    protected async Task<bool> SendFrame(string to, byte[] frame, TimeSpan? lifetime, CancellationToken cancellation)
    {
        if (Outbox is not { } outbox)
        {
            return false;
        }

        // Without a token, a send that meets a dying broker never returns.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(SendTimeout);
        try
        {
            await outbox.Send(new Envelope(frame), Route, limit.Token).WaitAsync(limit.Token);
            return true;
        }
        catch (Exception fault)
        {
            LogNotSent(Log, to, fault.Message);
            return false;
        }

        void Route(SendContext<Envelope> context)
        {
            context.SetRoutingKey(to);
            context.Durable = lifetime is null;
            context.TimeToLive = lifetime;
        }
    }

    protected void Configure(IReceiveEndpointConfigurator endpoint)
    {
        endpoint.ConfigureConsumeTopology = false;
        endpoint.PublishFaults = false;
        endpoint.PrefetchCount = Prefetch;
        endpoint.Handler<Envelope>(Receive);
    }

    protected void Heard() => Interlocked.Exchange(ref heardAt, Clock.GetTimestamp());

    private async Task Receive(ConsumeContext<Envelope> context)
    {
        Heard();
        try
        {
            var message = Packet.Decode(context.Message.Bytes);
            if (message is Fragment fragment)
            {
                if (assembler.Add(fragment) is not { } whole)
                {
                    return;
                }

                message = Packet.Decode(whole);
            }

            await Receiver(message).WaitAsync(context.CancellationToken);
        }
        catch (InvalidDataException fault)
        {
            Telemetry.MessagesSetAside.Add(1);
            LogSetAside(Log, $"{Queue}_error", fault.Message, Interlocked.Increment(ref setAside));
            throw;
        }
    }

    [LoggerMessage(LogLevel.Debug, "A message was not sent to {To}: {Cause}")]
    private static partial void LogNotSent(ILogger log, string to, string cause);

    [LoggerMessage(LogLevel.Warning, "A message was set aside in {Queue} because {Reason} ({SetAside} so far)")]
    private static partial void LogSetAside(ILogger log, string queue, string reason, long setAside);
}
