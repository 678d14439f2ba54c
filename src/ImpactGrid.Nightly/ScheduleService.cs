using ImpactGrid.Coordinator;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ImpactGrid.Nightly;

/// <summary>Runs the nights of a folder's studies, each study apart from the others.</summary>
public sealed partial class ScheduleService(
    string databasePath,
    string studiesFolder,
    string reportsFolder,
    SolverCatalog catalog,
    DriveRun drive,
    TimeProvider clock,
    ILogger log
) : BackgroundService
{
    public Timetable TimetableOn(ResultStore store, CancellationToken stopping) =>
        new(
            store,
            new StudyFolder(studiesFolder, catalog, clock),
            due => Task.Run(() => RunNight(due, stopping), CancellationToken.None),
            clock,
            log
        );

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var store = ResultStore.Open(databasePath, clock);
        var timetable = TimetableOn(store, stoppingToken);
        try
        {
            // One long sleep until the next night would not notice a clock that is changed, or a study that is edited.
            while (true)
            {
                await Task.Delay(TryTick(timetable) ? TimeSpan.FromSeconds(1) : Timetable.Pause, clock, stoppingToken);
            }
        }
        finally
        {
            await timetable.Idle;
        }
    }

    private bool TryTick(Timetable timetable)
    {
        try
        {
            timetable.Tick();
            return true;
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or OperationFailedException or SqliteException)
        {
            LogFault(fault.Message);
            return false;
        }
    }

    private async Task<NightOutcome> RunNight(DueNight due, CancellationToken stopping)
    {
        DateTimeOffset? through = null;
        try
        {
            using var store = ResultStore.Open(databasePath, clock);
            var study = StudyReader.Read(due.Path, catalog);
            var night = new Night(store, study, drive);

            // A stop between a night's end and the note of it leaves a run that needs only its reports.
            var last = store.Runs.OfStudy(study.Name).FindLast(each => each.Nightly);
            var isTonight = last?.ScheduledFor > due.Since && last.ScheduledFor <= due.Due;
            var run = isTonight && last!.Status != RunStatus.Unfinished ? last : null;
            if (run is null)
            {
                LogBegun(study.Name, due.Due);
                run = await night.Solve(due.Due, stopping);
                through = new[] { due.Due, clock.GetUtcNow() }.Max();
            }

            // Times that came while it ran are passed over. A folder that cannot be written must not hold up the nights
            // to come either.
            through ??= new[] { run.ScheduledFor, run.FinishedAt }.Max();
            if (run.IsComplete)
            {
                var report = night.Conclude(run, reportsFolder);
                LogComplete(study.Name, run.Number, report);
            }

            return new NightOutcome(
                through,
                run.IsComplete && run.Solved == 0 ? $"every case of run {run.Number} is unsolved" : null
            );
        }
        catch (Exception fault)
        {
            return new NightOutcome(through, fault.Message);
        }
    }

    [LoggerMessage(LogLevel.Information, "The night of {Study} that was due at {Due:u} begins")]
    private partial void LogBegun(string study, DateTimeOffset due);

    [LoggerMessage(LogLevel.Information, "The night of {Study} is complete as run {Run}. See {Report}")]
    private partial void LogComplete(string study, long run, string report);

    [LoggerMessage(LogLevel.Error, "The schedule could not be checked, and will be again in a minute: {Reason}")]
    private partial void LogFault(string reason);
}
