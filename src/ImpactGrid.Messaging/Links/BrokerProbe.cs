using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace ImpactGrid.Messaging.Links;

/// <summary>
/// Asks a broker what a bus cannot tell. Each question has a plain connection of its own, since a refusal closes the
/// channel that it came on, and MassTransit answers that by trying again for ever.
/// </summary>
internal sealed class BrokerProbe(Broker broker, TimeProvider clock)
{
    public const ushort NotFound = 404;
    public const ushort PreconditionFailed = 406;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    /// <summary>
    /// A broker that is low on memory or disk space stops reading from every connection that publishes.
    /// </summary>
    /// <param name="onAlarm">Gets the alarm in words for the user.</param>
    /// <returns>Whether there was an alarm. It is over by then.</returns>
    public Task<bool> WaitOutAlarm(Action<string> onAlarm, CancellationToken cancellation) =>
        OnConnection(
            async (connection, channel) =>
            {
                var blocked = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
                connection.ConnectionBlockedAsync += (_, alarm) => Task.FromResult(blocked.TrySetResult(alarm.Reason));
                var published = PublishToNobody(channel, bytes: 1, cancellation);
                await Task.WhenAny(published, blocked.Task).WaitAsync(Patience, clock, cancellation);
                if (!published.IsCompleted)
                {
                    onAlarm(
                        $"the broker {broker} has an alarm: it is {await blocked.Task}, and takes no messages until "
                            + "that is mended."
                    );
                }

                await published;
                return blocked.Task.IsCompleted;
            },
            cancellation
        );

    /// <summary>Whether a message of this size is within the broker's limit, and gets there in good time.</summary>
    public async Task<bool> Accepts(int bytes)
    {
        using var limit = new CancellationTokenSource(Patience, clock);
        try
        {
            return await OnConnection(
                async (_, channel) =>
                {
                    await PublishToNobody(channel, bytes, limit.Token);
                    return true;
                },
                limit.Token
            );
        }
        catch (Exception)
        {
            // Whatever the cause, messages stay at the size that has worked.
            return false;
        }
    }

    public Task<bool> HasConsumer(string queue, CancellationToken cancellation) =>
        OnConnection(
            async (_, channel) =>
            {
                try
                {
                    return (await channel.QueueDeclarePassiveAsync(queue, cancellation)).ConsumerCount > 0;
                }
                catch (OperationInterruptedException absent) when (absent.ShutdownReason?.ReplyCode == NotFound)
                {
                    return false;
                }
            },
            cancellation
        );

    /// <returns>The code with which the broker refused; null if it did not.</returns>
    public Task<ushort?> Try(Func<IChannel, Task> command, CancellationToken cancellation) =>
        OnConnection<ushort?>(
            async (_, channel) =>
            {
                try
                {
                    await command(channel).WaitAsync(Patience, clock, cancellation);
                    return null;
                }
                catch (OperationInterruptedException refusal)
                    when (refusal.ShutdownReason?.ReplyCode is NotFound or PreconditionFailed)
                {
                    return refusal.ShutdownReason.ReplyCode;
                }
            },
            cancellation
        );

    private static async Task PublishToNobody(IChannel channel, int bytes, CancellationToken cancellation)
    {
        await channel.ExchangeDeclareAsync(
            Link.Exchange,
            "direct",
            durable: true,
            autoDelete: false,
            cancellationToken: cancellation
        );
        await channel.BasicPublishAsync(Link.Exchange, "nobody", new byte[bytes], cancellation);
    }

    private async Task<T> OnConnection<T>(Func<IConnection, IChannel, Task<T>> ask, CancellationToken cancellation)
    {
        var connection = await broker.Connect(cancellation).WaitAsync(cancellation);
        try
        {
            var confirming = new CreateChannelOptions(
                publisherConfirmationsEnabled: true,
                publisherConfirmationTrackingEnabled: true
            );
            var channel = await connection.CreateChannelAsync(confirming, cancellation);
            return await ask(connection, channel).WaitAsync(cancellation);
        }
        finally
        {
            // Not awaited, because a broker with an alarm does not read the request to close.
            _ = connection.DisposeAsync().AsTask();
        }
    }
}
