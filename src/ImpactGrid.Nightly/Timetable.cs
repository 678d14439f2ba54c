using ImpactGrid.Storage;
using ImpactGrid.Storage.Services;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Nightly;

/// <summary>A night that is to run now.</summary>
/// <param name="Since">The nights up to this moment have been dealt with.</param>
/// <param name="Due">The latest of those after it. It stands for any that were missed.</param>
public sealed record DueNight(string Study, string Path, DateTimeOffset Since, DateTimeOffset Due);

/// <param name="Through">The nights up to this moment are dealt with; null if the night is still owed.</param>
public sealed record NightOutcome(DateTimeOffset? Through, string? Problem = null);

/// <summary>
/// Decides which nights are due. All that it must remember is one moment for each study, up to which the nights have
/// been dealt with. That moment is stored and is absolute, so a restart, daylight saving or a clock that is set back
/// repeats none.
/// </summary>
public sealed partial class Timetable(
    ResultStore store,
    StudyFolder folder,
    Func<DueNight, Task<NightOutcome>> begin,
    TimeProvider clock,
    ILogger log
)
{
    /// <summary>How long to wait before trying again what failed.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMinutes(1);

    /// <summary>
    /// A night stored further ahead than this came from a wrong clock. Waiting for it would stop the schedule for good.
    /// </summary>
    private static readonly TimeSpan FarAhead = TimeSpan.FromDays(30);

    private readonly Dictionary<string, Task<NightOutcome>> running = [];
    private readonly Dictionary<string, (NightOutcome Outcome, long At)> ended = [];
    private DateTimeOffset? lastTick;

    /// <summary>Ends when the nights now running have.</summary>
    public Task Idle => Task.WhenAll(running.Values);

    /// <summary>
    /// For a coordinator with no folder of studies, whose <c>status</c> must not promise nights. They stay owed.
    /// </summary>
    public static void Suspend(ResultStore store)
    {
        const string Problem = "the coordinator was started without --studies";
        foreach (var state in store.Schedules.All())
        {
            store.Schedules.Save(state with { NextDue = null, Problem = Problem });
        }
    }

    public void Tick()
    {
        foreach (var (study, night) in running.Where(each => each.Value.IsCompleted).ToList())
        {
            ended[study] = (night.Result, clock.GetTimestamp());
            running.Remove(study);
        }

        var now = clock.GetUtcNow();
        var files = folder.Scan();
        var stored = store.Schedules.All().ToDictionary(state => state.Study);
        var states = new Dictionary<string, ScheduleState>();

        // Of two files with one name, the one that had it first keeps it.
        var firstComeFirst = files
            .OrderBy(file => file.Study is null)
            .ThenBy(file => stored.GetValueOrDefault(file.Study ?? "")?.File != file.Path);
        foreach (var file in firstComeFirst)
        {
            if (file is { Study: { } study, Schedule: { } schedule } && !states.ContainsKey(study))
            {
                var before = stored.GetValueOrDefault(study) ?? new ScheduleState(study, file.Path, null, null, null);
                states[study] = Plan(before, file, schedule, now);
            }
            else
            {
                var broken = Broken(file, stored.Values, states);
                states[broken.Study] = broken;
            }
        }

        foreach (var state in states.Values.Where(state => state != stored.GetValueOrDefault(state.Study)))
        {
            store.Schedules.Save(state);
            if (state.Problem is not null && state.Problem != stored.GetValueOrDefault(state.Study)?.Problem)
            {
                LogProblem(state.File, state.Problem);
            }
        }

        foreach (var gone in stored.Keys.Except(states.Keys))
        {
            store.Schedules.Remove(gone);
        }

        lastTick = now;
    }

    /// <summary>A file that breaks keeps its place, so that a night which it misses runs once it is mended.</summary>
    private static ScheduleState Broken(
        StudyFile file,
        IEnumerable<ScheduleState> stored,
        Dictionary<string, ScheduleState> taken
    )
    {
        var known = stored.FirstOrDefault(state => state.File == file.Path && !taken.ContainsKey(state.Study));
        var problem = file.Problem
            ?? $"{Path.GetFileName(taken[file.Study!].File)} has the name {file.Study} too. Give this study another.";
        return new ScheduleState(known?.Study ?? Path.GetFileName(file.Path), file.Path, known?.LastDue, null, problem);
    }

    private ScheduleState Plan(ScheduleState state, StudyFile file, Schedule schedule, DateTimeOffset now)
    {
        DateTimeOffset? After(DateTimeOffset moment) =>
            schedule.Cron.GetNextOccurrence(moment, schedule.TimeZone)?.ToUniversalTime();
        var (outcome, endedAt) = ended.GetValueOrDefault(state.Study);
        var since = new[] { state.LastDue ?? now, outcome?.Through }.Where(moment => moment <= now + FarAhead).Max()
            ?? now;

        // A schedule that was just edited owes nothing for its times that had already passed.
        if (state.NextDue > now && lastTick > since && After(since) <= lastTick && !running.ContainsKey(state.Study))
        {
            since = lastTick.Value;
        }

        var isPaused = outcome is { Through: null } && clock.GetElapsedTime(endedAt) < Pause;
        if (After(since) is { } owed && owed <= now && !running.ContainsKey(state.Study) && !isPaused)
        {
            var latest = schedule.Cron.GetPreviousOccurrence(now, schedule.TimeZone, inclusive: true) ?? owed;
            running[state.Study] = begin(
                new DueNight(state.Study, file.Path, since, (latest > owed ? latest : owed).ToUniversalTime())
            );
        }

        // Cut to what the database keeps, or the state would seem new at every tick.
        return new ScheduleState(
            state.Study,
            file.Path,
            DateTimeOffset.FromUnixTimeSeconds(since.ToUnixTimeSeconds()),
            After(since),
            outcome?.Problem
        );
    }

    [LoggerMessage(LogLevel.Error, "The scheduled study {File} has a problem: {Problem}")]
    private partial void LogProblem(string file, string problem);
}
