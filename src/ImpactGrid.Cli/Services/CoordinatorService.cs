using ImpactGrid.Cli.Control;
using ImpactGrid.Cli.Running;
using ImpactGrid.Coordinator.Control;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>The long-running coordinator: takes up queued runs, answers requests and says what is wrong.</summary>
internal sealed class CoordinatorService(
    CoordinatorSetup setup,
    CoordinatorHost host,
    TimeProvider clock,
    ILogger<RunQueue> log
) : BackgroundService
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    private Task claiming = Task.CompletedTask;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var store = ResultStore.Open(setup.Database, clock);
        using var note = new CoordinatorNote(store.Database);
        var requests = new RequestHandler(host.Link, setup.Database, setup.Catalog, clock);
        var toNode = host.Link.Receiver;
        host.Link.Receiver = message => requests.Take(message) ? Task.CompletedTask : toNode(message);

        // Before the link opens, so that results which waited in the queue find their runs.
        var queue = new RunQueue(store, host.Node, setup.Catalog, clock, log);
        note.Write(Look(store, queue, stoppingToken));
        var connecting = host.Connect(stoppingToken);
        using var timer = new PeriodicTimer(LookEvery, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await Task.WhenAll(new[] { connecting, host.Node.Loop }.Where(task => task.IsFaulted));
            note.Write(Look(store, queue, stoppingToken));
        }
    }

    /// <returns>What is wrong, if anything is.</returns>
    private string? Look(ResultStore store, RunQueue queue, CancellationToken stopping)
    {
        try
        {
            queue.TakeUpNew();
            if (setup.Claim is { } claim && host.Link.Trouble is null && claiming.IsCompleted)
            {
                claiming = claim.Keep(store.Runs.AnyForService(), stopping);
            }

            return host.Link.Trouble ?? host.Node.Trouble ?? FirstFault(store);
        }
        catch (OperationFailedException fault)
        {
            // The disk may be full. Workers keep their cases meanwhile, so it is worth waiting.
            return fault.Message;
        }
    }

    private string? FirstFault(ResultStore store)
    {
        foreach (var (number, fault) in host.Node.Faults)
        {
            if (store.Runs.ByNumber(number) is { Status: RunStatus.Unfinished })
            {
                return $"run {number} was stopped by a fault, and is being tried again. {fault}";
            }

            host.Node.ForgetFault(number);
        }

        return null;
    }
}
