using ImpactGrid.EndToEnd.Tests.Cluster;

namespace ImpactGrid.EndToEnd.Tests.External;

public sealed class ClusterRunTests(BrokerFixture broker) : IClassFixture<BrokerFixture>, IDisposable
{
    private readonly Site site = new(broker.Url);

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_few_long_cases_spread_evenly_over_the_workers()
    {
        // No case ends until four are in hand, which takes every thread; and the same again for the last four.
        var model = new ScriptedModel(
            site,
            "n=$((($(wc -l < $1/starts) + 3) / 4 * 4)); until test $(wc -l < $1/starts) -ge $n; do sleep "
                + "0.1; done; sleep 1",
            cases: 8
        );
        Tool[] workers = [Worker(threads: 2), Worker(), Worker()];

        site.Run("run", "s.yaml").Succeeded();

        Assert.Equal([4, 2, 2], workers.Select(worker => model.Starts.Count(start => start.Worker == worker.Id)));
    }

    [Fact]
    public void A_worker_with_an_edited_model_gets_no_case_and_the_run_says_so()
    {
        using var elsewhere = new Site(broker.Url);
        var edited = new ScriptedModel(elsewhere, "x=0", cases: 3);
        var model = new ScriptedModel(site, "", cases: 3);
        elsewhere.Connected("worker");

        var run = site.Start("run", "s.yaml");
        Tool.Until(() => run.Error.Contains("they have version"), "the run says why it waits");
        using var twin = new Site(broker.Url);
        _ = new ScriptedModel(twin, "", cases: 3);
        twin.Start("worker");

        run.Wait().Succeeded();
        Assert.Equal(["2", "4", "6"], model.Results());
        Assert.Empty(edited.Starts);
    }

    [Theory]
    [InlineData("TERM", false)]
    [InlineData("TERM", true)]
    [InlineData("KILL", false)]
    public void A_worker_that_is_stopped_or_killed_leaves_no_program_and_fails_no_case(string signal, bool programFirst)
    {
        var model = new ScriptedModel(site, ScriptedModel.WaitForGo, cases: 1);
        var worker = Worker();
        var run = site.Start("run", "s.yaml", "--worker-timeout", "3");
        model.UntilWaiting();

        // A scheduler signals every process of a job.
        using var kill = Tool.StartProgram(
            "sh",
            "/",
            site.Environment,
            "-c",
            $"kill -s {signal} {(programFirst ? model.Lines("ids")[2] : "")} {worker.Id}"
        );

        model.UntilEnded();
        worker.Wait();
        model.Go();
        Worker();
        run.Wait().Succeeded();
        Assert.Equal(["2"], model.Results());
    }

    [Fact]
    public void A_cancel_ends_the_program_and_resume_retry_and_the_cache_work_through_a_coordinator()
    {
        var model = new ScriptedModel(
            site,
            $"{ScriptedModel.WaitForGo}\ntest $x != 2 -o -e $1/mended || exit 1",
            cases: 2
        );
        site.Environment["IMPACTGRID_COORDINATOR"] = $"c{Guid.NewGuid():N}";
        Worker();
        site.Connected("coordinator");
        site.Run("submit", "s.yaml").Succeeded();
        model.UntilWaiting();

        site.Run("cancel", "1").Succeeded();
        model.UntilEnded();
        Assert.Empty(model.Results());

        model.Go();
        site.Run("resume", "1").Succeeded();
        site.UntilComplete();
        Assert.StartsWith("the program ended with exit code 1", model.Results()[1]);

        site.Scratch.Write("mended", "");
        site.Run("retry", "1").Succeeded();
        Tool.Until(() => site.Stored() is { IsComplete: true, Failed: 0 }, "the retry is done");

        model.Study(3, "cache: true");
        Assert.Contains("2 from the cache", site.Run("submit", "s.yaml", "--wait").Succeeded().Output);
        Assert.Equal(["2", "4", "6"], model.Results(2));
        Assert.Equal([1, 1, 2, 2, 3], model.Starts.Select(start => start.X));
    }

    [Fact]
    public void A_case_that_kills_its_worker_each_time_ends_as_one_unsolved_row()
    {
        var model = new ScriptedModel(site, "test $x != 2 || kill -9 $PPID", cases: 3);
        var worker = Worker();
        var run = site.Start("run", "s.yaml", "--worker-timeout", "3", "--crash-limit", "2");

        Tool.Until(
            () =>
            {
                worker = worker.HasExited ? site.Start("worker", "--threads", "1") : worker;
                return run.HasExited;
            },
            "the run ends"
        );

        run.Wait().Succeeded();
        Assert.Equal(
            ["2", "this case probably killed its worker", "6"],
            model.Results().Select(result => result.Split('\n')[0])
        );

        // A loss counts for a third if its worker had solved nothing else, and not at all if it also took the next
        // case, which was queued behind it. So a limit of 2 takes from 2 to 3 × 2 + 1 losses.
        Assert.InRange(model.Starts.Count(start => start.X == 2), 2, 7);
    }

    [Fact]
    public void A_case_may_finish_within_the_grace_and_a_worker_without_work_leaves()
    {
        var model = new ScriptedModel(site, "until test -e $1/go; do sleep 0.1; done; sleep 5", cases: 1);
        var worker = site.Connected("worker", "--grace", "2 min");
        var run = site.Start("run", "s.yaml");
        Tool.Until(() => model.Starts.Count == 1, "the case runs");
        var idle = site.Start("worker", "--idle-exit", "2");

        // From here the case takes longer than the default grace.
        worker.Signal("TERM");
        model.Go();

        run.Wait().Succeeded();
        worker.Wait().Succeeded();
        Assert.Single(model.Starts);
        Assert.Contains("no work for 2 s", idle.Wait().Succeeded().Error);
    }

    private Tool Worker(int threads = 1) => site.Connected("worker", "--threads", $"{threads}");
}
