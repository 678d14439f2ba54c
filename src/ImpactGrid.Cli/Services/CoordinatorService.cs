using ImpactGrid.Cli.Control;
using ImpactGrid.Coordinator;
using ImpactGrid.Coordinator.Control;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>The long-running coordinator: takes up queued runs and answers requests.</summary>
/// <param name="connect">Opens the link, waiting for as long as that takes.</param>
internal sealed class CoordinatorService(
    string databasePath,
    SolverCatalog catalog,
    CoordinatorNode node,
    Link link,
    Func<CancellationToken, Task> connect,
    ILogger log
) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var store = ResultStore.Open(databasePath);
        var (desk, toNode) = (new RequestDesk(link, databasePath, catalog), link.Receiver);
        link.Receiver = message => desk.Take(message) ? Task.CompletedTask : toNode(message);

        // Before the link opens, so that results which waited in the queue find their runs.
        var queue = new RunQueue(store, node, catalog, log);
        queue.TakeUpNew();
        var connecting = connect(stoppingToken);
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await Task.WhenAll(new[] { connecting, node.Loop }.Where(task => task.IsFaulted));
            queue.TakeUpNew();
        }
    }
}
