using ImpactGrid.Analysis.Comparisons;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Nightly.Tests;

public sealed class NightTests : IDisposable
{
    private const string Start = "01-01 00:00",
        First = "01-01 17:00",
        Second = "01-02 17:00";

    private readonly NightWatch watch = new();

    public NightTests() => watch.Write();

    [Theory]
    [InlineData("minimize: mass")]
    [InlineData("minimize: mass, maximize: collapse_load")]
    public async Task On_unchanged_inputs_each_night_has_a_new_seed_and_ends_no_worse(string objectives)
    {
        // Thirty designs are far too few to find the optimum, so nights that began from nothing would go up and down.
        watch.Write(("minimize: mass", objectives));
        await watch.Pass([Start, .. Enumerable.Range(1, 6).Select(day => $"01-0{day} 17:00")]);
        var runs = watch.Runs;
        var changes = runs.Zip(runs.Skip(1), (before, after) => RunComparison.Of(watch.Store, before, after))
            .SelectMany(comparison => comparison.Optima)
            .ToList();

        Assert.Equal(6, runs.DistinctBy(run => run.Seed).Count());
        Assert.Equal(10, changes.Count(change => change.Verdict is Verdict.Same or Verdict.Better));
    }

    [Fact]
    public async Task A_night_reads_the_study_and_its_files_afresh_and_reports_what_changed()
    {
        watch.Write(("jis-g3444", "stock.csv"));
        watch.Scratch.Write("studies/stock.csv", "pipe\n508x16\n");
        await watch.Pass(Start, First);
        watch.Scratch.Write("studies/stock.csv", "pipe\n406.4x12.7\n");
        await watch.Pass(Second);
        var changes = File.ReadAllText(watch.Scratch.PathOf("reports/arch/run-2-changes.txt"));

        Assert.Contains("406.4x12.7", File.ReadAllText(watch.Scratch.PathOf("reports/arch/run-2.txt")));
        Assert.Contains("1 input changed: file stock.csv.", changes);
        Assert.Contains("Optima: 2 better.", changes);
    }

    [Theory]
    [InlineData("Tokyo", new long[] { 1, 2, 3, 4 })]
    [InlineData("Tokyo, keep: 1", new long[] { 1, 4 })]
    [InlineData("Tokyo, keep: 2", new long[] { 1, 3, 4 })]
    public async Task Keep_prunes_only_older_nights_and_only_after_the_comparison(string schedule, long[] kept)
    {
        watch.Store.Solve($"name: arch\n{NightWatch.Arch}");
        watch.Write(("Tokyo", schedule));
        await watch.Pass(Start, First, Second, "01-03 17:00");

        Assert.Equal(kept, watch.Runs.Select(run => run.Number));
        Assert.StartsWith("From run 3", File.ReadAllText(watch.Scratch.PathOf("reports/arch/run-4-changes.txt")));
    }

    [Theory]
    [InlineData("600 kN", new[] { "Complete" })]
    [InlineData("700 kN", new[] { "Canceled", "Complete" })]
    public async Task An_interrupted_night_resumes_unless_its_study_was_edited(string floor, string[] statuses)
    {
        watch.Interrupts = true;
        await watch.Pass([Start, First], dies: true);
        watch.Interrupts = false;
        watch.Write(("600 kN", floor));
        await watch.Pass("01-03 09:00", "01-03 09:01");

        Assert.Equal(statuses, watch.Runs.Select(run => $"{run.Status}"));
    }

    [Fact]
    public async Task A_night_that_a_user_cancels_stays_canceled()
    {
        watch.Interrupts = true;
        await watch.Pass([Start, First], dies: true);
        watch.Interrupts = false;
        watch.Store.Lifecycle.Cancel(watch.Runs[0]);
        await watch.Pass("01-01 18:00", Second);

        Assert.Equal([RunStatus.Canceled, RunStatus.Complete], watch.Runs.Select(run => run.Status));
        Assert.Equal([First, Second], watch.Nights);
    }

    [Fact]
    public async Task Reports_that_cannot_be_written_are_a_problem_but_stop_no_night_and_prune_nothing()
    {
        watch.Write(("Tokyo", "Tokyo, keep: 1"));
        watch.Scratch.Write("reports", "a file in the folder's place");
        await watch.Pass(Start, First, Second);

        Assert.Equal([First, Second], watch.Nights);
        Assert.Contains("could not be written", watch.State().Problem);
    }

    [Fact]
    public async Task A_night_that_solves_nothing_prunes_nothing_and_costs_the_next_no_design()
    {
        watch.Scratch.Write(
            "studies/arch.yaml",
            NightWatch
                .Arch.Replace("Tokyo", "Tokyo, keep: 1")
                .Replace("minimize: mass", "minimize: mass, maximize: collapse_load")
        );
        await watch.Pass(Start, First, Second);
        var before = WarmStart.For(watch.Store, StudyOf(watch.Runs[0]));
        watch.Outage = true;
        await watch.Pass("01-03 17:00", "01-04 17:00");

        Assert.Equal(
            [(2, false), (3, true), (4, true)],
            watch.Runs.Select(run => (run.Number, run.Failed == run.Stored))
        );
        Assert.Equal(before, WarmStart.For(watch.Store, StudyOf(watch.Runs[0])));

        Study StudyOf(StoredRun run) => StoredStudies.Load(watch.Store, run, SolverCatalog.BuiltIn);
    }

    [Fact]
    public async Task Another_databases_report_of_the_same_number_is_kept()
    {
        File.SetLastWriteTimeUtc(
            watch.Scratch.Write("reports/arch/run-1.html", "theirs"),
            new DateTime(2020, 3, 4, 5, 6, 7, DateTimeKind.Utc)
        );
        await watch.Pass(Start, First);

        Assert.Equal("theirs", File.ReadAllText(watch.Scratch.PathOf("reports/arch/run-1-20200304-050607.html")));
    }

    public void Dispose() => watch.Dispose();
}
