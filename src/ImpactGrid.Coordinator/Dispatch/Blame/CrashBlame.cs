using ImpactGrid.Messaging;

namespace ImpactGrid.Coordinator.Dispatch.Blame;

/// <summary>
/// Decides whether a case kills its workers. A loss counts against a case only if that case was the one suspect on the
/// worker and the worker never comes back. It counts in full only if the worker had survived another case of the run,
/// and if the cluster does not lose workers so often that this one may well have been an accident.
/// </summary>
internal sealed class CrashBlame(int limit)
{
    /// <summary>A loss counts in full when an accident had at most this chance to hit the case.</summary>
    private const double UnlikelyAccident = 0.02;

    /// <summary>Every loss counts for something, so that a run ends even where no worker survives any case.</summary>
    private const double LeastWeight = 1.0 / 3;

    /// <summary>The rate of accidents is that of about the last hour, starting from one an hour.</summary>
    private const double MemorySeconds = 3600;

    private const int MostLossesRemembered = 10_000;

    private readonly OrderedDictionary<string, WorkerLoss> losses = [];
    private double recentLosses;
    private double recentWorkerSeconds;

    /// <summary>Notes that this many workers have lived for this long. Accidents hit idle ones too.</summary>
    public void Pass(double seconds, int workers)
    {
        var fading = Math.Exp(-seconds / MemorySeconds);
        recentLosses *= fading;
        recentWorkerSeconds = (recentWorkerSeconds * fading) + (seconds * workers);
    }

    /// <returns>Whether the worker had been given up.</returns>
    public bool Returned(string worker)
    {
        if (!losses.Remove(worker, out var loss))
        {
            return false;
        }

        loss.IsWithdrawn = true;
        recentLosses = Math.Max(0, recentLosses - 1);
        return true;
    }

    /// <summary>Ends the worker's leases. Their cases go last, or are given up.</summary>
    /// <param name="secondsUnseen">How long the worker may have lived after its last report.</param>
    public void Lost(KnownWorker worker, double secondsUnseen)
    {
        var loss = losses[worker.Name] = new WorkerLoss(worker.Name);
        if (losses.Count > MostLossesRemembered)
        {
            losses.RemoveAt(0);
        }

        recentLosses++;
        var suspects = worker.Leases.FindAll(lease => lease.IsSuspect);
        if (suspects.Count == 0)
        {
            suspects = [.. worker.Leases];
        }

        foreach (var lease in worker.Leases.ToList())
        {
            var proven = lease.Backlog.Checks.HasSolved(worker);
            var crash = new Crash(loss, suspects.Count, lease.SecondsRun + secondsUnseen, proven)
            {
                WasAlone = suspects is [var only] && only == lease && lease.Chunk.Count == 1,
            };
            var history = lease.Failed();
            Judge(lease, history with { AllCrashes = history.AllCrashes.Add(crash) });
            Telemetry.ChunksResent.Add(1);
        }
    }

    private void Judge(Lease lease, CaseHistory history)
    {
        var crashes = history.Crashes.ToList();
        if (WeightOf(crashes) >= limit && !lease.Chunk.IsControl() && lease.Twin is not { IsOut: true })
        {
            lease.End();
            recentLosses = Math.Max(0, recentLosses - crashes.Count);
            lease.Backlog.GiveUp(
                history.Range.Start,
                "this case probably killed its worker\n"
                    + $"Workers that were lost while they held it, and had not come back: {crashes.Count}\n"
                    + string.Join(", ", crashes.Select(crash => crash.Loss.Worker))
            );
            return;
        }

        foreach (var piece in crashes.Count > 1 ? history.Split() : [history])
        {
            lease.Defer(piece);
        }
    }

    private double WeightOf(List<Crash> crashes)
    {
        var accidentsPerSecond =
            (Math.Max(0, recentLosses - crashes.Count) + 1) / (recentWorkerSeconds + MemorySeconds);
        var chance = 1 - Math.Exp(-accidentsPerSecond * crashes.Max(crash => crash.Seconds));
        var weight = Math.Clamp(Math.Log(chance) / Math.Log(UnlikelyAccident), LeastWeight, 1);
        var sum = crashes.Where(crash => crash.WasAlone).Sum(crash => crash.WorkerWasProven ? weight : LeastWeight);

        // Three thirds must make one.
        return Math.Round(sum, 6);
    }
}
