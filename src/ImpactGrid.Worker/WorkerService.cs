using Microsoft.Extensions.Hosting;

namespace ImpactGrid.Worker;

/// <summary>The long-running worker.</summary>
/// <param name="connect">Opens the node's link, waiting for as long as that takes.</param>
public sealed class WorkerService(WorkerNode node, Func<CancellationToken, Task> connect) : BackgroundService
{
    /// <summary>With the hand-back after it, this fits in the ten seconds that Docker allows.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(4);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await connect(stoppingToken);
        await Task.Delay(Timeout.Infinite, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await node.Stop(Grace);
    }
}
