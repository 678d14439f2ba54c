using System.Globalization;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Storage.Services;
using ImpactGrid.Studies;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace ImpactGrid.Nightly.Tests;

/// <summary>A scheduling coordinator on a fake clock, with real files and a real database. All times are UTC.</summary>
internal sealed class NightWatch : IDisposable
{
    /// <summary>02:00 in Tokyo is 17:00 UTC.</summary>
    public const string Arch = """
        solver: arch
        parameters: {pipe: {catalog: jis-g3444}, rise_ratio: {from: 0.1, to: 0.5}, span: [4 m, 6 m],
          yield_stress: 235 MPa}
        design: {method: optimize, minimize: mass, subject_to: collapse_load >= 600 kN,
          for_each: span, budget: 30, seed: 1}
        schedule: {cron: "0 2 * * *", time_zone: Asia/Tokyo}
        """;

    private Timetable timetable = null!;

    public NightWatch()
    {
        Store = ResultStore.OpenOrCreate(Scratch.PathOf("results.db"), Clock);
        Service = new ScheduleService(
            Scratch.PathOf("results.db"),
            Scratch.PathOf("studies"),
            Scratch.PathOf("reports"),
            SolverCatalog.BuiltIn,
            Drive,
            Clock,
            NullLogger.Instance
        );
        Restart();
    }

    public Scratch Scratch { get; } = new();

    public FakeTimeProvider Clock { get; } = new(Time("01-01 00:00"));

    public ResultStore Store { get; }

    public ScheduleService Service { get; }

    /// <summary>Holds up the nights until it ends.</summary>
    public Task Gate { get; set; } = Task.CompletedTask;

    /// <summary>Cuts the nights short, as a shutdown does.</summary>
    public bool Interrupts { get; set; }

    /// <summary>Fails every case, as a license server that is down would.</summary>
    public bool Outage { get; set; }

    public List<StoredRun> Runs => Store.Runs.All();

    public IEnumerable<string> Nights => Runs.Select(run => Text(run.ScheduledFor));

    public static DateTimeOffset Time(string time) =>
        DateTimeOffset.Parse($"2027-{time}Z", CultureInfo.InvariantCulture);

    public static string Text(DateTimeOffset? time) => $"{time?.UtcDateTime:MM-dd HH:mm}";

    public ScheduleState State(string study = "arch") => Store.Schedules.All().Single(state => state.Study == study);

    /// <param name="edit">A piece of <see cref="Arch"/>, and what takes its place.</param>
    public void Write((string Old, string New)? edit = null, string file = "arch.yaml") =>
        File.SetLastWriteTimeUtc(
            Scratch.Write(
                $"studies/{file}",
                edit is var (old, replacement) ? Arch.Replace(old, replacement, StringComparison.Ordinal) : Arch
            ),
            Clock.GetUtcNow().UtcDateTime
        );

    /// <summary>Forgets all that is not in the database.</summary>
    public void Restart() => timetable = Service.TimetableOn(Store, CancellationToken.None);

    /// <summary>Sets the clock, forward or back, and looks at the schedule once.</summary>
    public void Tick(string time)
    {
        Clock.AdjustTime(Time(time));
        timetable.Tick();
    }

    /// <summary>Visits each time, and waits there for the nights that begin.</summary>
    /// <param name="dies">Whether the coordinator ends before it can note what they did.</param>
    public async Task Pass(string[] times, bool dies = false)
    {
        foreach (var time in times)
        {
            Tick(time);
            await timetable.Idle;
            if (dies)
            {
                Restart();
            }
            else
            {
                timetable.Tick();
                await timetable.Idle;
            }
        }
    }

    public Task Pass(params string[] times) => Pass(times, dies: false);

    public void Dispose()
    {
        Service.Dispose();
        Store.Dispose();
        Scratch.Dispose();
    }

    private async Task<StoredRun> Drive(StoredRun run, Study study, CancellationToken cancellation)
    {
        await Gate;
        using var store = ResultStore.Open(Scratch.PathOf("results.db"), Clock);
        if (store.Runs.ByNumber(run.Number) is { Status: RunStatus.Canceled } canceled)
        {
            return canceled;
        }

        return Interrupts
            ? throw new OperationCanceledException()
            : store.Solve(run, StoredStudies.WithSeedOf(run, study), failAll: Outage);
    }
}
