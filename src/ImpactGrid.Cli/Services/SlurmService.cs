using ImpactGrid.Cli.Running;
using ImpactGrid.Coordinator.Slurm;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Cli.Services;

/// <summary>A coordinator's worker jobs. Unlike a single run, a service waits out a Slurm that refuses them.</summary>
internal sealed class SlurmService(
    SlurmRequest request,
    CoordinatorHost coordinator,
    TimeProvider clock,
    ILogger<SlurmService> log
) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var workers = new SlurmWorkers(request.Job, request.MostJobs, clock, log);
        return workers.Keep(() => coordinator.Node.Demand.Threads, hasWorkers: null, stoppingToken);
    }
}
