using System.Diagnostics;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers.Tests.Processes;

public class ProcessTreeTests
{
    /// <summary>
    /// A child; an orphan; one that ignores TERM; one in another session with no mark; and a daemon with none of our
    /// pipes.
    /// </summary>
    private const string Family = """
        sleep 600 & echo $! >> $1/ids
        (sleep 600 & echo $! >> $1/ids)
        (trap '' TERM; exec sleep 600) & echo $! >> $1/ids
        setsid env -i sleep 600 & echo $! >> $1/ids
        (setsid sleep 600 > /dev/null 2>&1 & echo $! >> $1/ids)
        echo $$ >> $1/ids
        wait
        """;

    [Fact]
    public void A_timeout_fails_the_case_and_ends_every_descendant()
    {
        using var model = new Wrapped($"echo stuck >&2\n{Family}", $"{Wrapped.Plain}\ntimeout: 2 s");

        Assert.StartsWith("the program ran past its timeout of 2 s\nstuck\n", model.Solve().UnsolvedReason);
        Assert.NotEmpty(model.Lines("ids"));
        Assert.DoesNotContain(model.Lines("ids"), Programs.IsRunning);
    }

    [Fact]
    public async Task A_cancel_ends_every_descendant_and_leaves_no_result_and_no_folder()
    {
        using var model = new Wrapped(Family);
        using var cancel = new CancellationTokenSource();
        var solving = Task.Run(() => model.SolveIn(SolveContext.Empty with { Cancellation = cancel.Token }));
        Tool.Until(() => model.Lines("ids").Length == 6, "all have started");
        Assert.All(model.Lines("ids"), id => Assert.True(Programs.IsRunning(id)));

        await cancel.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => solving);
        Assert.DoesNotContain(model.Lines("ids"), Programs.IsRunning);
        Assert.Empty(model.Folders);
    }

    [Theory]
    [InlineData("sleep 600 > /dev/null 2>&1")]
    [InlineData("setsid sleep 600")]
    public void What_a_finished_program_leaves_behind_is_ended_and_its_result_counts(string leftover)
    {
        using var model = new Wrapped($"{leftover} & echo $! > $1/ids; {Wrapped.Answer}");

        Assert.Equal(2, model.Y());
        Tool.Until(() => !Programs.IsRunning(model.Lines("ids")[0]), "it has ended");
    }

    [Fact]
    public async Task A_program_that_is_signaled_just_before_its_worker_fails_no_case()
    {
        using var model = new Wrapped("echo $$ > $1/ids; kill -TERM $$");
        using var stop = new CancellationTokenSource();
        var solving = Task.Run(() => model.SolveIn(SolveContext.Empty with { Cancellation = stop.Token }));
        Tool.Until(() => model.Lines("ids") is [var id] && !Programs.IsRunning(id), "the program has died");
        Thread.Sleep(200);

        await stop.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(() => solving);
    }

    /// <summary>This is the way that macOS takes.</summary>
    [Fact]
    public void Without_a_session_a_program_still_gets_SIGTERM_and_its_children_are_ended()
    {
        Assert.SkipUnless(File.Exists("/bin/ps"), "This way needs /bin/ps, which macOS has and a minimal Linux lacks.");
        using var model = new Wrapped(
            "trap 'echo term > $1/heard; exit' TERM; (trap '' TERM; exec sleep 600) & echo $! > $1/ids; wait"
        );
        using var program = Process.Start("sh", [model.Scratch.PathOf("model.sh"), model.Scratch.PathOf("")]);
        Tool.Until(() => model.Lines("ids").Length == 1, "the child has started");

        ProcessTree.EndWithDescendants(program);

        Assert.Equal(["term"], model.Lines("heard"));
        Tool.Until(() => !Programs.IsRunning(model.Lines("ids")[0]), "the child has ended");
    }

    [Theory]
    [InlineData(100, 200, 150, true)]
    [InlineData(100, 200, 99, false)]
    [InlineData(100, 200, 201, false)]
    [InlineData(32000, 400, 32500, true)]
    [InlineData(32000, 400, 350, true)]
    [InlineData(32000, 400, 5000, false)]
    public void Recent_ids_may_wrap_past_the_highest(int first, int last, int id, bool isRecent) =>
        Assert.Equal(isRecent, new ProcessIdRange(first, last).Contains(id));

    [Fact]
    public void A_crash_names_its_signal()
    {
        using var model = new Wrapped("kill -KILL $$");

        Assert.Equal("the program ended with exit code 137 (signal 9)", model.Reason());
    }

    [Theory]
    [InlineData("last", null)]
    [InlineData("first", "the program printed too much for the first match of y to be known")]
    public void Only_the_end_of_a_flood_is_kept(string match, string? reason)
    {
        using var model = new Wrapped(
            "seq 1000000 >&2; seq 1000000",
            $"inputs: {{x: {{default: 1}}}}\noutputs: {{y: {{pattern: '^(\\d+000)$', match: {match}}}}}"
        );

        var values = model.SolveIn(SolveContext.Empty with { KeepFolder = true });

        Assert.Equal(reason, values.UnsolvedReason?.Split('\n')[0]);
        Assert.Equal(reason is null ? 1e6 : double.NaN, values.Numbers[1]);
        Assert.All(Directory.GetFiles(model.Folders[0], "std*.txt"), file =>
            Assert.InRange(new FileInfo(file).Length, 1_000_000, OutputTail.MostBytes)
        );
    }
}
