using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Nightly.Tests;

public sealed class TimetableTests : IDisposable
{
    private const string Start = "01-01 00:00",
        First = "01-01 17:00",
        Second = "01-02 17:00";

    private readonly NightWatch watch = new();

    public TimetableTests() => watch.Write();

    [Fact]
    public async Task A_study_runs_at_its_time_in_its_zone_and_the_next_time_is_stored()
    {
        await watch.Pass(Start, "01-01 16:59:59");
        Assert.Equal((0, First), (watch.Runs.Count, NightWatch.Text(watch.State().NextDue)));

        await watch.Pass(First, "01-01 17:00:01", "01-02 03:00");
        Assert.Equal([First], watch.Nights);
        Assert.Equal(Second, NightWatch.Text(watch.State().NextDue));
    }

    [Fact]
    public async Task Nights_missed_while_down_run_once_on_return()
    {
        await watch.Pass(Start);
        watch.Restart();
        await watch.Pass("01-05 09:00", "01-05 09:01");

        Assert.Equal(["01-04 17:00"], watch.Nights);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_restart_or_a_clock_set_back_repeats_no_night(bool diesBeforeNotingIt)
    {
        await watch.Pass([Start, First], diesBeforeNotingIt);
        watch.Restart();
        await watch.Pass("01-01 17:00:30", "01-01 16:30", First, Start, "01-01 18:00", Second);

        Assert.Equal([First, Second], watch.Nights);
    }

    [Fact]
    public async Task A_clock_that_was_months_ahead_does_not_stop_the_schedule()
    {
        await watch.Pass(Start, "11-01 17:00", "01-01 01:00", First);

        Assert.Equal(["11-01 17:00", First], watch.Nights);
    }

    [Theory]
    [InlineData("30 2", "03-14", "03-14 07:00")] // 02:30 does not come that night, so it runs at 03:00.
    [InlineData("30 1", "11-07", "11-07 05:30")] // 01:30 comes twice.
    public async Task The_night_on_which_daylight_saving_changes_runs_once(string time, string day, string expected)
    {
        watch.Write(("\"0 2 * * *\", time_zone: Asia/Tokyo", $"\"{time} * * *\", time_zone: America/New_York"));
        await watch.Pass([.. Enumerable.Range(0, 24).Select(step => $"{day} {step / 2:00}:{step % 2 * 30:00}")]);

        Assert.Equal([expected], watch.Nights);
    }

    [Fact]
    public async Task A_night_that_outlasts_the_next_is_not_overlapped()
    {
        var gate = new TaskCompletionSource();
        watch.Gate = gate.Task;
        Array.ForEach([Start, First, Second, "01-02 18:00"], watch.Tick);
        gate.SetResult();
        await watch.Pass("01-02 18:00", "01-03 17:00");

        Assert.Equal([First, "01-03 17:00"], watch.Nights);
    }

    [Fact]
    public async Task A_night_waits_for_a_run_of_its_study_that_was_started_by_hand()
    {
        var byHand = watch.Store.Lifecycle.Create(StoredStudy.Read($"name: arch\n{NightWatch.Arch}"), new RunOrigin());
        using (watch.Store.OpenLedger(byHand))
        {
            await watch.Pass(Start, First);
            Assert.Contains("run 1 of arch is still going", watch.State().Problem);
        }

        watch.Clock.Advance(Timetable.Pause);
        await watch.Pass("01-01 17:01");

        Assert.Equal(["", First], watch.Nights);
        Assert.Null(watch.State().Problem);
    }

    [Fact]
    public async Task A_broken_file_is_reported_while_the_others_go_on_and_makes_up_its_night_once_mended()
    {
        watch.Write(file: "other.yaml");
        watch.Write(("solver:", "name: other\nsolver:"), "same-name.yaml");
        watch.Write(("schedule: ", "# "), "unscheduled.yaml");
        watch.Scratch.Write("studies/by-hand.yaml", "solver: a-solver-from-elsewhere\nparameters: {x: 1}");
        watch.Write(("schedule: ", "shedule: "), "misspelled.yaml");
        watch.Scratch.Write("studies/garbage.yml", "{[");
        watch.Scratch.Write("studies/solvers.yaml", "my-model: {command: [true]}");
        await watch.Pass(Start, "01-01 01:00");
        watch.Write(("600 kN", "600"));
        await watch.Pass(First, "01-01 20:00");

        Assert.Equal(["other"], watch.Runs.Select(run => run.Study));
        Assert.Equal(
            ["arch", "garbage.yml", "misspelled.yaml", "same-name.yaml"],
            watch.Store.Schedules.All().Where(state => state.Problem is not null).Select(state => state.Study)
        );
        Assert.Contains("arch.yaml:4", watch.State().Problem);

        watch.Write();
        await watch.Pass("01-01 20:00");
        Assert.Equal(["other", "arch"], watch.Runs.Select(run => run.Study));
    }

    [Fact]
    public void The_example_studies_raise_no_error_without_their_solvers_file()
    {
        var files = new StudyFolder(
            Repository.PathOf("studies"),
            Solvers.SolverCatalog.BuiltIn,
            TimeProvider.System
        ).Scan();

        Assert.Contains(files, file => file.Study == "nightly-arch");
        Assert.All(files, file => Assert.Null(file.Problem));
    }

    [Fact]
    public async Task A_time_that_is_edited_into_the_past_waits_for_tomorrow_and_a_deleted_file_is_dropped()
    {
        await watch.Pass(Start, "01-01 12:00");
        watch.Write(("0 2 *", "0 10 *"));
        await watch.Pass("01-01 12:00:01");
        Assert.Equal((0, "01-02 01:00"), (watch.Runs.Count, NightWatch.Text(watch.State().NextDue)));

        File.Delete(watch.Scratch.PathOf("studies/arch.yaml"));
        await watch.Pass(Second);
        Assert.Empty(watch.Store.Schedules.All());
    }

    [Fact]
    public async Task The_service_follows_the_clock_by_itself()
    {
        await watch.Service.StartAsync(TestContext.Current.CancellationToken);
        Tool.Until(() => watch.Store.Schedules.All().Count > 0, "the study is found");
        watch.Clock.SetUtcNow(NightWatch.Time(First));
        Tool.Until(
            () =>
            {
                watch.Clock.Advance(TimeSpan.FromSeconds(1));
                return watch.State().NextDue == NightWatch.Time(Second);
            },
            "the night is over"
        );
        await watch.Service.StopAsync(TestContext.Current.CancellationToken);

        Assert.True(Assert.Single(watch.Runs).IsComplete);
    }

    public void Dispose() => watch.Dispose();
}
