using System.Text.Json.Serialization;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;

namespace ImpactGrid.Reporting.Summaries;

/// <summary>Consecutive cases that a worker is solving. Slow cases go out one at a time.</summary>
/// <param name="Case">The index of the first.</param>
/// <param name="Seconds">How long they have run.</param>
/// <param name="UsualSeconds">The median of the run's latest cases, where its solver is an external one.</param>
public sealed record RunningCase(long Run, long Case, long Count, string Worker, double Seconds, double? UsualSeconds);

/// <summary>What <c>status</c> shows.</summary>
/// <param name="Coordinator">Whether a coordinator service is running on the database.</param>
/// <param name="MessagesSetAside">Since the coordinator started. Only it can say.</param>
/// <param name="Problem">What is wrong with the coordinator service.</param>
public sealed record ClusterStatus(
    bool Coordinator,
    IReadOnlyList<RunProgress> Runs,
    IReadOnlyList<LiveWorker> Workers,
    IReadOnlyList<ScheduleState> Schedules,
    long? MessagesSetAside,
    string? Problem
)
{
    private const int RecentRuns = 10;

    /// <summary>Oldest first; null unless they were asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RunningCase>? Cases { get; private init; }

    /// <param name="only">Null for every unfinished run and the latest few others.</param>
    public static ClusterStatus Of(ResultStore store, StoredRun? only, long? setAside, bool withCases)
    {
        var all = only is null ? store.Runs.All() : [only];
        List<RunProgress> runs =
        [
            .. all.Where((run, index) => run.Status == RunStatus.Unfinished || index >= all.Count - RecentRuns)
                .Select(store.ProgressOf),
        ];
        var isServed = RunLock.IsServiceHeld(store.Database);
        var problem = isServed ? CoordinatorNote.Read(store.Database) : null;
        return new ClusterStatus(isServed, runs, store.Workers.Live(), store.Schedules.All(), setAside, problem)
        {
            Cases = withCases ? RunningCases(store, runs) : null,
        };
    }

    private static List<RunningCase> RunningCases(ResultStore store, List<RunProgress> runs)
    {
        var usual = runs.Where(run => run.State == "running")
            .ToDictionary(run => run.Run, run => store.Cases.UsualSeconds(run.Run));
        var now = store.Clock.GetUtcNow();
        return
        [
            .. store
                .Workers.Running()
                .Where(chunk => usual.ContainsKey(chunk.Run))
                .Select(chunk => new RunningCase(
                    chunk.Run,
                    chunk.Case,
                    chunk.Count,
                    chunk.Worker,
                    Math.Round((now - chunk.StartedAt).TotalSeconds, 1),
                    usual[chunk.Run]
                )),
        ];
    }
}
