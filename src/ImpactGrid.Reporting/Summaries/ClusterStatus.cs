using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;

namespace ImpactGrid.Reporting.Summaries;

/// <summary>What <c>status</c> shows.</summary>
/// <param name="Coordinator">Whether a coordinator service is running on the database.</param>
/// <param name="MessagesSetAside">Since the coordinator started. Only it can say.</param>
public sealed record ClusterStatus(
    bool Coordinator,
    IReadOnlyList<RunProgress> Runs,
    IReadOnlyList<LiveWorker> Workers,
    IReadOnlyList<ScheduleState> Schedules,
    long? MessagesSetAside
)
{
    private const int RecentRuns = 10;

    /// <param name="only">Null for every unfinished run and the latest few others.</param>
    public static ClusterStatus Of(ResultStore store, StoredRun? only, long? setAside)
    {
        var runs = only is null ? store.Runs.All() : [only];
        return new ClusterStatus(
            RunLock.IsServiceHeld(store.Database),
            [
                .. runs.Where((run, index) => run.Status == RunStatus.Unfinished || index >= runs.Count - RecentRuns)
                    .Select(store.ProgressOf),
            ],
            store.Workers.Live(),
            store.Schedules.All(),
            setAside
        );
    }
}
