using RabbitMQ.Client;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// Ties a coordinator's name to its database while that has unfinished runs, so that a coordinator on another database
/// cannot take their results. The claim is an exchange that nothing is sent to, with the database's identity as its
/// <c>alternate-exchange</c>: the broker refuses to declare it again with another.
/// </summary>
/// <param name="database">The database's identity.</param>
/// <param name="takeOver">Removes another database's claim, once.</param>
public sealed class NameClaim(Broker broker, Address address, string database, bool takeOver, TimeProvider clock)
{
    private static readonly TimeSpan TryAgainAfter = TimeSpan.FromSeconds(5);

    private readonly BrokerProbe probe = new(broker, clock);
    private readonly string exchange = $"{Link.Exchange}.claim.{address.Name}";
    private bool takeOver = takeOver;
    private volatile bool isHeld;
    private DateTimeOffset nextTry;

    /// <summary>Makes or removes the claim, where that is a change. Call it only while the link is sound.</summary>
    public async Task Keep(bool wanted, CancellationToken cancellation)
    {
        if (wanted == isHeld || clock.GetUtcNow() < nextTry)
        {
            return;
        }

        try
        {
            await probe.Try(wanted ? Declare : Delete, cancellation);
            isHeld = wanted;
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // The link reports a broker that is in trouble.
            nextTry = clock.GetUtcNow() + TryAgainAfter;
        }
    }

    /// <exception cref="BrokerException">Another database has the name.</exception>
    internal async Task Check(CancellationToken cancellation)
    {
        if (takeOver)
        {
            await probe.Try(Delete, cancellation);
            takeOver = false;
        }

        isHeld = await probe.Try(channel => channel.ExchangeDeclarePassiveAsync(exchange), cancellation) is null;
        if (isHeld && await probe.Try(Declare, cancellation) == BrokerProbe.PreconditionFailed)
        {
            throw new BrokerException(
                $"the name {address.Name} on the broker {broker} belongs to another database, which has unfinished "
                    + "runs. Start the coordinator with that --db, or give this one its own name with --coordinator. "
                    + "If that database is gone for good, add --take-over.",
                isLasting: false
            );
        }
    }

    private Task Declare(IChannel channel) =>
        channel.ExchangeDeclareAsync(
            exchange,
            "direct",
            durable: true,
            autoDelete: false,
            new Dictionary<string, object?> { ["alternate-exchange"] = $"{Link.Exchange}.database.{database}" }
        );

    private Task Delete(IChannel channel) => channel.ExchangeDeleteAsync(exchange);
}
