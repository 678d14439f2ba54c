using ImpactGrid.Coordinator.Dispatch;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>What a user should know of a run that is moving.</summary>
internal static class RunAdvice
{
    /// <summary>With quicker cases, a wave's idle threads are not worth a word.</summary>
    private const double LeastSecondsPerCase = 0.2;

    /// <returns>Null where there is nothing to say.</returns>
    public static string? For(RunJob job, IEnumerable<KnownWorker> workers) =>
        OnHeldResults(job.Backlog) ?? OnIdleThreads(job, workers);

    /// <summary>
    /// Without this, a model with a mistake in it would show no sign of that until the end of its run.
    /// </summary>
    private static string? OnHeldResults(Backlog backlog)
    {
        var held = backlog.Checks.Standings.SelectMany(standing => standing.Held);
        if (backlog.Checks.Control is not null || held.MinBy(each => each.Sequence) is not { Result: var first })
        {
            return null;
        }

        return "no case is solved yet, so unsolved ones are held back until their workers are checked. "
            + $"The first was on {first.Worker}: {first.ProgramFault}";
    }

    private static string? OnIdleThreads(RunJob job, IEnumerable<KnownWorker> workers)
    {
        var backlog = job.Backlog;
        if (
            job.Study.Design is not AdaptiveDesign design
            || backlog is not { IsTimed: true, SecondsPerCase: > LeastSecondsPerCase }
        )
        {
            return null;
        }

        var places = workers
            .Where(worker => worker.Offers(backlog.Solver.Identity))
            .Sum(worker => worker.Threads / worker.CoresFor(backlog));
        return design.IdleThreadsAdvice(Math.Min(places, backlog.Solver.MaxConcurrent ?? places));
    }
}
