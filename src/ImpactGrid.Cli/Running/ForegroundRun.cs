using System.CommandLine;
using ImpactGrid.Coordinator;
using ImpactGrid.Coordinator.Slurm;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Cli.Running;

/// <summary>Takes one run to its end in this process, showing its progress.</summary>
internal sealed class ForegroundRun(ParseResult parsed, Broker? broker)
{
    private readonly int threads = parsed.ThreadCount();
    private readonly DispatchSettings dispatch = parsed.Dispatch();

    public FinishHook? OnFinish { get; init; }

    public SlurmRequest? Slurm { get; init; }

    /// <inheritdoc cref="DriveRun"/>
    public async Task<StoredRun> Drive(StoredRun run, Study study, CancellationToken cancellation)
    {
        using var monitor = new RunMonitor(run);
        var catalog = new SolverCatalog([study.Solver]);
        var setup = new CoordinatorSetup(
            parsed.DatabasePath(),
            Address.OfRun(run.Id),
            broker,
            catalog,
            threads,
            dispatch
        )
        {
            OnFinish = OnFinish,
        };
        await using var host = new CoordinatorHost(setup, TimeProvider.System, monitor);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var driving = host.Node.Drive(run, study, monitor.Report).WaitAsync(cancellation);
        var connecting = ConnectOnceBegun();
        var reachingWorkers = Slurm is null ? connecting : KeepJobs(Slurm);
        try
        {
            await monitor.Watch(UntilEnded());
            return await driving;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationFailedException(
                $"run {run.Number} was interrupted. What is stored stays, and the same command resumes it."
            );
        }
        finally
        {
            await over.CancelAsync();
            await reachingWorkers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task UntilEnded()
        {
            // A fault in reaching the workers ends the wait for the run.
            await await Task.WhenAny(driving, reachingWorkers);
            await driving;
        }

        async Task KeepJobs(SlurmRequest request)
        {
            await connecting;
            var workers = new SlurmWorkers(request.Job, request.MostJobs, TimeProvider.System, monitor);
            await workers.Keep(() => host.Node.Demand.Threads, () => host.Node.Demand.Workers > 0, over.Token);
        }

        // The run's queue is not touched until its lock is ours, so a second process takes nothing from the first.
        async Task ConnectOnceBegun()
        {
            await monitor.Begun.WaitAsync(over.Token);
            await host.Connect(over.Token);
        }
    }
}
