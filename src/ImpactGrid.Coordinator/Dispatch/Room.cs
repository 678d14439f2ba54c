using ImpactGrid.Messaging;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>How much of a run one worker may hold.</summary>
internal static class Room
{
    /// <summary>
    /// The time that chunks sent ahead should cover: a round trip to a distant broker, with a margin.
    /// </summary>
    private const double SecondsAhead = 2;

    /// <summary>
    /// Beside a longer case the round trip is small, and one sent ahead might wait while others idle.
    /// </summary>
    private const double LongestCaseSentAhead = 30;

    /// <param name="places">How many of the run's chunks the whole cluster solves at once.</param>
    public static bool IsFree(KnownWorker worker, Backlog backlog, int places)
    {
        var (own, overtaken, competing) = (0, 0, 0);
        var rivalsAhead = 0;
        foreach (var lease in worker.Leases)
        {
            if (lease.Backlog == backlog)
            {
                own += lease.Cores;
            }
            else if (Overtakes(backlog, lease.Backlog))
            {
                overtaken += lease.Cores;
            }
            else if (lease.Backlog.IsSlow || !backlog.IsSlow)
            {
                // Quick chunks are over in a moment, so they do not keep a slow case from a worker.
                competing += lease.Cores;
                rivalsAhead = Math.Max(rivalsAhead, Ahead(lease.Backlog, worker.Threads, places));
            }
        }

        var cores = worker.CoresFor(backlog);
        var threads = Math.Max(worker.Threads - overtaken, Overtaking.SpareThreads(worker.Threads));
        var ahead = Ahead(backlog, threads, places);
        var isWithinOwnShare = own + cores <= Math.Max(threads + ahead, cores);

        // One free place is enough to join the worker's queue, even for a case of many cores, and even if it is a place
        // that another run fills ahead. Otherwise that run would take each place as it came free.
        return isWithinOwnShare && own + competing < threads + Math.Max(ahead, rivalsAhead);
    }

    /// <summary>
    /// How many threads' worth of chunks wait at the worker, so that no thread idles for a round trip.
    /// </summary>
    private static int Ahead(Backlog backlog, int threads, int places)
    {
        if (backlog.Solver.MaxConcurrent is not null)
        {
            return 0;
        }

        if (!backlog.IsSlow)
        {
            return threads;
        }

        var isWorthIt =
            backlog is { IsTimed: true, SecondsPerCase: <= LongestCaseSentAhead, Solver.Cores: 1 }
            && backlog.Waiting.Count > places;
        return isWorthIt ? (int)Math.Ceiling(threads * Math.Min(1, SecondsAhead / backlog.SecondsPerCase)) : 0;
    }

    private static bool Overtakes(Backlog quick, Backlog slow) =>
        quick.Priority >= slow.Priority && Overtaking.IsAllowed(quick.SecondsPerCase, slow.SecondsPerCase);
}
