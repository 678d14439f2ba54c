using MassTransit;

namespace ImpactGrid.Messaging.Links;

internal static class BusStopping
{
    /// <summary>
    /// A bus whose broker is gone may never finish stopping, and nothing depends on it doing so: what it has not
    /// acknowledged comes again.
    /// </summary>
    public static async Task StopQuietly(this IBusControl bus)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        await bus.StopAsync(limit.Token)
            .WaitAsync(TimeSpan.FromSeconds(3))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
