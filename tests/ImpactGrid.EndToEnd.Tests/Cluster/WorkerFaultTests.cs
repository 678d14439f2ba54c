using ImpactGrid.EndToEnd.Tests.Running;

namespace ImpactGrid.EndToEnd.Tests.Cluster;

public sealed class WorkerFaultTests : IClassFixture<BrokerFixture>, IDisposable
{
    private readonly Site site;

    public WorkerFaultTests(BrokerFixture broker)
    {
        site = new Site(broker.Url);
        site.Scratch.Write("s.yaml", Sweeps.Long);
    }

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("KILL")]
    [InlineData("STOP")]
    public void A_worker_that_dies_or_freezes_loses_nothing(string signal)
    {
        var victim = Worker();
        Worker();
        var run = site.Start("run", "s.yaml", "--worker-timeout", "3");
        site.UntilUnderWay();
        victim.Signal(signal);

        Assert.Contains("stopped answering", run.Wait().Succeeded().Error);
        Assert.Equal(Sweeps.LongRows, site.Rows());
        Assert.True(site.Read(store => store.Database.Scalar<long>("SELECT max(attempt) FROM impactgrid_chunks")) > 1);
    }

    [Fact]
    public void With_all_workers_gone_the_run_says_so_and_goes_on_when_one_is_back()
    {
        var only = Worker();
        var run = site.Start("run", "s.yaml", "--worker-timeout", "3");
        site.UntilUnderWay();
        only.Kill();
        Tool.Until(() => run.Error.Contains("no worker is connected"), "the run says why it waits");
        Assert.Contains("no worker is connected", site.Run("status", "--db", site.Database).Succeeded().Output);

        Worker();
        run.Wait().Succeeded();
        Assert.Equal(Sweeps.LongRows, site.Rows());
    }

    [Fact]
    public void A_worker_that_is_told_to_stop_hands_its_work_back_and_no_chunk_is_blamed()
    {
        var leaver = Worker();
        var run = site.Start("run", "s.yaml");
        site.UntilUnderWay();
        leaver.Signal("TERM");
        leaver.Wait().Succeeded();
        Worker();

        Assert.DoesNotContain("stopped answering", run.Wait().Succeeded().Error);
        Assert.Equal(Sweeps.LongRows, site.Rows());
        Assert.Equal(1, site.Read(store => store.Database.Scalar<long>("SELECT max(attempt) FROM impactgrid_chunks")));
    }

    [Fact]
    public void A_coordinator_that_is_killed_takes_its_run_up_again_by_itself()
    {
        Worker();
        var coordinator = site.Connected("coordinator");
        var submit = site.Start("submit", "s.yaml", "--wait");
        site.UntilUnderWay();
        coordinator.Kill();
        Assert.False(site.Stored()!.IsComplete);
        site.Start("coordinator");

        Assert.Contains("is complete", submit.Wait().Succeeded().Output);
        Assert.Equal(Sweeps.LongRows, site.Rows());
    }

    private Tool Worker() => site.Connected("worker", "--threads", "1");
}
