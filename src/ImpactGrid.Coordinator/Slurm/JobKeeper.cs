using Microsoft.Extensions.Logging;

namespace ImpactGrid.Coordinator.Slurm;

/// <summary>Decides when to submit and cancel worker jobs. Each kind of trouble is reported once.</summary>
internal sealed partial class JobKeeper(ISlurm slurm, int mostJobs, int threadsPerJob, TimeProvider clock, ILogger log)
{
    /// <summary>Slurm's controller is shared by a whole site, so it is asked sparingly.</summary>
    public static readonly TimeSpan ListEvery = TimeSpan.FromSeconds(5);

    /// <summary>A search has no cases out while it plans a wave, and its workers should not be lost to that.</summary>
    public static readonly TimeSpan LongestLull = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);

    private readonly HashSet<string> live = [];
    private readonly HashSet<string> reported = [];
    private DateTimeOffset lastWork;
    private DateTimeOffset nextList;
    private DateTimeOffset nextSubmission;
    private TimeSpan pause = FirstPause;
    private bool hasHadJob;

    /// <summary>Whether Slurm has refused every job so far, which points at a wrong option.</summary>
    public bool IsRefusedOutright { get; private set; }

    /// <param name="backlog">How many threads the waiting and running cases could use.</param>
    public async Task Step(long backlog)
    {
        var now = clock.GetUtcNow();
        try
        {
            if (backlog > 0)
            {
                lastWork = now;
                await Refresh(now);
                await TopUp((int)Math.Min(mostJobs, 1 + ((backlog - 1) / threadsPerJob)), now);
            }
            else if (live.Count > 0 && now - lastWork >= LongestLull)
            {
                await CancelAll();
            }
        }
        catch (SlurmException silent)
        {
            ReportOnce($"Slurm does not answer: {silent.Message}");
        }
    }

    public async Task CancelAll()
    {
        await slurm.CancelAll();
        live.Clear();
        pause = FirstPause;
    }

    private async Task Refresh(DateTimeOffset now)
    {
        if (live.Count == 0 || now < nextList)
        {
            return;
        }

        nextList = now + ListEvery;
        var jobs = await slurm.List();
        if (jobs.Find(job => job.HasFailed && live.Contains(job.Id)) is { } failed)
        {
            ReportOnce(
                $"Slurm job {failed.Id} ended as {failed.State}. "
                    + $"Its log is in {WorkerJob.LogFolder}, unless --output names another place.",
                kind: failed.State
            );
            Pause(now);
        }

        foreach (var job in jobs.Where(job => job.IsHeldBack))
        {
            ReportOnce($"Slurm holds a worker job back: {job.Reason}");
        }

        // Slurm's list is the truth: it also has a job whose sbatch timed out after the job was taken.
        live.Clear();
        live.UnionWith(jobs.Where(job => !job.HasEnded).Select(job => job.Id));
    }

    private async Task TopUp(int wanted, DateTimeOffset now)
    {
        // A large pool is submitted over several steps, so that a stop or an end of the work is seen in between.
        const int MostPerStep = 10;
        for (var added = 0; added < MostPerStep && live.Count < wanted && now >= nextSubmission; added++)
        {
            try
            {
                var id = await slurm.Submit();
                live.Add(id);
                hasHadJob = true;
                IsRefusedOutright = false;
                LogSubmitted(log, id);
            }
            catch (SlurmException refusal)
            {
                ReportOnce($"Slurm refused a worker job: {refusal.Message}");
                IsRefusedOutright = !hasHadJob;
                Pause(now);
            }
        }
    }

    /// <summary>Jobs that are refused, or that fail as they start, must not flood the queue.</summary>
    private void Pause(DateTimeOffset now)
    {
        nextSubmission = now + pause;
        pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
    }

    private void ReportOnce(string trouble, string? kind = null)
    {
        if (reported.Add(kind ?? trouble))
        {
            LogTrouble(log, trouble);
        }
    }

    [LoggerMessage(LogLevel.Information, "Submitted Slurm job {Id}")]
    private static partial void LogSubmitted(ILogger log, string id);

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    private static partial void LogTrouble(ILogger log, string trouble);
}
