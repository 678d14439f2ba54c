using ImpactGrid.Inputs.Errors;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator.Slurm;

/// <summary>Keeps worker jobs in Slurm while there is work for them, and leaves none behind.</summary>
public sealed partial class SlurmWorkers(WorkerJob job, int mostJobs, TimeProvider clock, ILogger log)
{
    private static readonly TimeSpan StepEvery = TimeSpan.FromSeconds(0.5);

    /// <summary>Time for workers that were started by hand to be heard from.</summary>
    private static readonly TimeSpan WaitForOtherWorkers = TimeSpan.FromSeconds(8);

    /// <summary>Runs until it is stopped, and then cancels the jobs.</summary>
    /// <param name="backlog">How many threads the waiting and running cases could use.</param>
    /// <param name="hasWorkers">
    /// Given by a caller that would rather end than wait when Slurm takes no job and no other worker is there.
    /// </param>
    /// <exception cref="OperationFailedException">That has happened.</exception>
    public async Task Keep(Func<long> backlog, Func<bool>? hasWorkers, CancellationToken stopping)
    {
        using var slurm = new SlurmCommands(job);
        var keeper = new JobKeeper(slurm, mostJobs, job.Cpus, clock, log);
        var lastHope = clock.GetTimestamp();
        try
        {
            while (!stopping.IsCancellationRequested)
            {
                await keeper.Step(backlog());
                if (!keeper.IsRefusedOutright || hasWorkers is null || hasWorkers())
                {
                    lastHope = clock.GetTimestamp();
                }
                else if (clock.GetElapsedTime(lastHope) > WaitForOtherWorkers)
                {
                    throw new OperationFailedException(
                        "Slurm takes no worker job, and there is no other worker. "
                            + "Correct --slurm-options; the run then resumes."
                    );
                }

                await Task.Delay(StepEvery, clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        finally
        {
            try
            {
                await keeper.CancelAll();
            }
            catch (SlurmException silent)
            {
                LogNotCanceled(log, silent.Message, slurm.JobName);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Slurm did not cancel the worker jobs: {Reason} Try scancel --name={Name}")]
    private static partial void LogNotCanceled(ILogger log, string reason, string name);
}
