namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>Puts into words why no worker is on a run.</summary>
internal static class WaitReason
{
    /// <returns>Null if a worker is on the run, or can be.</returns>
    public static string? Of(Backlog backlog, List<KnownWorker> workers)
    {
        var solver = backlog.Solver;
        var offering = workers.FindAll(worker => worker.Offers(solver.Identity));
        var isMoving = backlog.Leases.Any(lease => !backlog.Checks.IsBenched(lease.Worker));
        if (isMoving || offering.Exists(worker => worker.IsAnswering && !backlog.Checks.IsBenched(worker)))
        {
            return null;
        }

        if (offering.Find(backlog.Checks.IsBenched) is { } benched)
        {
            return $"no worker can do this study; {benched.Name} is benched: "
                + backlog.Checks.StandingOf(benched).Bench!.Reason;
        }

        var prefix = $"{solver.Name} ";
        List<string> versions =
        [
            .. workers
                .SelectMany(worker => worker.Solvers)
                .Where(identity => identity.StartsWith(prefix, StringComparison.Ordinal))
                .Select(identity => identity[prefix.Length..])
                .Distinct(),
        ];
        if (workers.Count == 0 || versions.Contains(solver.Version))
        {
            return "no worker is connected. Start one with: impactgrid worker --broker URL";
        }

        var advice =
            versions.Count == 0
                ? "give the workers its file with --solvers"
                : $"they have version {string.Join(", ", versions)}";
        return $"no worker has {solver.Name} version {solver.Version}; {advice}";
    }
}
