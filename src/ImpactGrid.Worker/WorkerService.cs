using ImpactGrid.Messaging.Links;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Worker;

/// <summary>The long-running worker. It stops at a signal, or after too long without work.</summary>
public sealed partial class WorkerService(
    WorkerNode node,
    Link link,
    WorkerSettings settings,
    IHostApplicationLifetime lifetime,
    TimeProvider clock,
    ILogger<WorkerService> log
) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The idle time runs from the start, so a worker that never reaches its broker leaves too.
        var ending = UntilStoppedOrIdle(stoppingToken);
        var connecting = link.Open(stoppingToken);
        if (await Task.WhenAny(connecting, ending) is { IsFaulted: true } failed)
        {
            await failed;
        }

        await ending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await node.Stop();
        lifetime.StopApplication();
    }

    private async Task UntilStoppedOrIdle(CancellationToken stopping)
    {
        if (settings.IdleExit is not { } limit)
        {
            await Task.Delay(Timeout.InfiniteTimeSpan, clock, stopping);
            return;
        }

        for (var idle = node.IdleFor; idle < limit; idle = node.IdleFor)
        {
            await Task.Delay(limit - idle, clock, stopping);
        }

        LogIdle(limit.TotalSeconds);
    }

    [LoggerMessage(LogLevel.Information, "Leaving, because there has been no work for {Seconds} s")]
    private partial void LogIdle(double seconds);
}
